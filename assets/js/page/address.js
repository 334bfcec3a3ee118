// The page's state in the address bar. Servers refuse a long query, so a long state goes after
// "#?", which the browser keeps across a reload and never sends.
(function (epiphase) {
  const LONGEST_QUERY = 4000; // characters; left to itself, gunicorn takes a request line of 4094
  const MARK = "#?";
  const isLong = (hash) => hash.startsWith(MARK);

  // Of a key that comes twice the server takes the last, so the query overrules the fragment.
  const search = () => (isLong(location.hash) ? `${location.hash.slice(1)}&${location.search.slice(1)}` : location.search);

  epiphase.linkedState = () => Object.fromEntries(new URLSearchParams(search()));

  // What follows the path. The language stays in the query, since the document itself needs it.
  epiphase.addressOf = (state) => {
    const query = new URLSearchParams(state);
    if (String(query).length <= LONGEST_QUERY) return `?${query}${isLong(location.hash) ? "" : location.hash}`;
    const language = new URLSearchParams(query.get("lang") ? { lang: query.get("lang") } : {});
    query.delete("lang");
    return `?${language}${MARK}${query}`;
  };

  // Dash calls this before each of its requests. One of them asks for the page, by its query.
  epiphase.addLongState = ({ inputs }) => {
    const asked = inputs.find(({ id, property }) => id === "_pages_location" && property === "search");
    if (asked && isLong(location.hash)) asked.value = search();
  };

  // To the browser, two long addresses are places in one document. Undo restores its own steps.
  addEventListener("hashchange", ({ oldURL, newURL }) => {
    if (history.state?.step !== undefined) return;
    if ([oldURL, newURL].some((each) => isLong(new URL(each).hash))) location.reload();
  });
})(window.epiphase);
