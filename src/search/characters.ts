export const hasDigit = (text: string) => /\d/.test(text);
export const hasLetter = (text: string) => /\p{L}/u.test(text);
export const hasLowerCase = (text: string) => /\p{Ll}/u.test(text);
export const isDigits = (text: string) => /^\d+$/.test(text);
