/** Every view's address. They follow the #, so that a host needs to serve only one page. */

export const addresses = {
  home: "#/",
  upload: "#/upload",
  runs: (token?: string) => (token === undefined ? "#/runs" : `#/runs?${new URLSearchParams({ token })}`),
  family: (name: string, view?: string) => join("families", name, view),
  run: (id: string, view?: string) => join("runs", id, view),
  compare: (first = "", second = "") => `#/compare?${new URLSearchParams({ first, second })}`,
};

export interface Address {
  steps: string[];
  query: URLSearchParams;
}

/** A damaged address gets a step that no view has. */
export function parseAddress(hash: string): Address {
  const [path = "", query] = hash.replace(/^#/, "").split("?", 2);
  try {
    return { steps: path.split("/").filter(Boolean).map(decodeURIComponent), query: new URLSearchParams(query) };
  } catch {
    return { steps: ["damaged"], query: new URLSearchParams() };
  }
}

export function goTo(address: string): void {
  location.hash = address;
}

function join(kind: string, id: string, view: string | undefined): string {
  return `#/${kind}/${encodeURIComponent(id)}${view === undefined ? "" : `/${view}`}`;
}
