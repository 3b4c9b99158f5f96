package signalbox.agent;

import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/** A DOM as text. A transformer would be the application's own, and would not stop at a limit. */
final class XmlText {
    private static final int MAX_DEPTH = 200;

    private final StringBuilder out = new StringBuilder();

    private XmlText() {
    }

    static String of(Node node) {
        XmlText text = new XmlText();
        text.write(node, 0);
        return text.out.toString();
    }

    private void write(Node node, int depth) {
        switch (node.getNodeType()) {
            case Node.ELEMENT_NODE:
                writeElement(node, depth);
                break;
            case Node.TEXT_NODE:
            case Node.CDATA_SECTION_NODE:
            case Node.ATTRIBUTE_NODE:
                out.append(escaped(node.getNodeValue()));
                break;
            default:
                writeChildren(node, depth);
                break;
        }
    }

    private void writeElement(Node element, int depth) {
        out.append('<').append(element.getNodeName());
        NamedNodeMap attributes = element.hasAttributes() ? element.getAttributes() : null;
        for (int at = 0; attributes != null && at < attributes.getLength(); at++) {
            Node attribute = attributes.item(at);
            String value = escaped(attribute.getNodeValue()).replace("\"", "&quot;");
            out.append(' ').append(attribute.getNodeName()).append("=\"").append(value).append('"');
        }
        out.append('>');
        writeChildren(element, depth);
        out.append("</").append(element.getNodeName()).append('>');
    }

    private void writeChildren(Node parent, int depth) {
        Node child = depth < MAX_DEPTH ? parent.getFirstChild() : null;
        while (child != null && out.length() <= Value.MAX_TEXT) {
            write(child, depth + 1);
            child = child.getNextSibling();
        }
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }
}
