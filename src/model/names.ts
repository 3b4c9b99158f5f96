/** Camel reads `set-header` as `setHeader`, in YAML and in properties alike. */
export function camelCase(name: string): string {
  return name.includes('-') ? name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()) : name;
}
