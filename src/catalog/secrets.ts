/** Whether an option, a property or a header of that name holds something that nobody else may see. */
export const isSecretName = (name: string): boolean =>
  /(pass(word|code|phrase)|secret(.?key)?|(access|auth|authorization|bearer|session).?token|api.?key|access.?key|authorization|cookie)$/i.test(
    name,
  );
