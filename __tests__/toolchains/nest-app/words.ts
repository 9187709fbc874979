export const firstWord = (text: string): string => text.split(' ')[0];
