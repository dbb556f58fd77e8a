// The operator's token lasts as long as the tab, since lab computers are shared.
const KEY = "kinerig-token";

export const token = () => sessionStorage.getItem(KEY);

export const isOperator = () => document.documentElement.classList.contains("signed-in");

/** @param {string | null} accepted a token that the daemon has accepted, or null to sign out */
export function keepToken(accepted) {
  if (accepted === null) {
    sessionStorage.removeItem(KEY);
  } else {
    sessionStorage.setItem(KEY, accepted);
  }
  document.documentElement.classList.toggle("signed-in", accepted !== null);
}

/** The token of a sign-in link, which is taken out of the address so that it is neither projected nor shared. */
export function takeTokenFromAddress() {
  const found = new URLSearchParams(location.hash.slice(1)).get("token");
  if (found !== null) {
    history.replaceState(null, "", location.pathname + location.search);
  }
  return found;
}
