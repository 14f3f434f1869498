// Requests to withstand. They are relative to the page's address, which holds the token.

/** The server has answered, and said no. */
export class Refusal extends Error {
  constructor(status, text) {
    super(text.startsWith("{") ? JSON.parse(text).error : text.trim());
    this.status = status;
  }
}

export class Unreachable extends Error {}

export async function request(path, query = {}, settings = {}) {
  const response = await fetch(`${path}?${new URLSearchParams(query)}`, settings).catch(() => {
    throw new Unreachable("That did not reach withstand. Is it still running?");
  });
  if (!response.ok) throw new Refusal(response.status, await response.text());
  return response;
}

export const get = async (path, query) => (await request(path, query)).json();

export async function post(path, query, body = "") {
  const headers = { "Content-Type": "application/octet-stream" };
  return (await request(path, query, { method: "POST", headers, body })).json();
}
