export const TARGETS = { main: 'Camel Main', 'spring-boot': 'Spring Boot', jbi: 'JBI service unit' } as const;
export type Target = keyof typeof TARGETS;
