<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text"/>
  <xsl:template match="/order">Label for <xsl:value-of select="@article"/></xsl:template>
</xsl:stylesheet>
