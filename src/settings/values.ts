import { DocentError } from "../core/errors.js";
import { isLoopback } from "../core/loopback.js";

export type Environment = Record<string, string | undefined>;

export function readChoice<const T extends string>(
  env: Environment,
  name: string,
  choices: readonly T[],
): T | undefined {
  const value = env[name];
  if (value === undefined) return undefined;
  const choice = choices.find((candidate) => candidate.toLowerCase() === value.toLowerCase());
  if (!choice) throw wrong(`${name} is "${value}", but must be one of ${choices.join(", ")}.`);
  return choice;
}

export function readInteger(env: Environment, name: string, least: number, most: number): number | undefined {
  const value = env[name];
  if (value === undefined) return undefined;
  if (!/^\d+$/.test(value) || Number(value) < least || Number(value) > most) {
    throw wrong(`${name} is "${value}", but must be a whole number from ${least} to ${most}.`);
  }
  return Number(value);
}

export function readUrl(env: Environment, name: string): string | undefined {
  const value = env[name];
  if (value === undefined) return undefined;
  if (!/^https?:\/\//i.test(value) || !URL.canParse(value))
    throw wrong(`${name} must be an address that starts with https:// or http://.`);
  return withoutEndSlashes(value);
}

export const withoutEndSlashes = (address: string): string => address.replace(/\/+$/, "");

export const isSecure = ({ protocol, hostname }: URL) =>
  protocol === "https:" || (protocol === "http:" && isLoopback(hostname));

export function readSecureUrl(env: Environment, name: string): string | undefined {
  const url = readUrl(env, name);
  if (url && !isSecure(new URL(url)))
    throw wrong(`${name} must start with https://. Plain HTTP is allowed on loopback only.`);
  return url;
}

/** Settings that mean nothing without `needed`, which is not set. */
export function refuseStrays(env: Environment, names: readonly string[], needed: string): void {
  const stray = names.find((name) => env[name]);
  if (stray) throw wrong(`${stray} is set, but ${needed} is missing.`);
}

export function withoutBlanks(env: Environment): Environment {
  return Object.fromEntries(
    Object.entries(env).flatMap(([name, value]) => (value?.trim() ? [[name, value.trim()]] : [])),
  );
}

export const wrong = (message: string) => new DocentError("setting", message);
