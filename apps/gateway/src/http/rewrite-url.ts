const UNVERSIONED = /^\/(v1|health|docs|openapi\.json|console)(?=$|[/?])|^\/(?=$|\?)/;
const LINK_WITH_TOKEN = /^\/v1\/consents\/execute\/[^?]/;

/** Decides only which route answers. Handlers that need the URL as it was sent read `originalUrl`. */
export function rewriteUrl(url: string): string {
  // Didomi's clients call every route both with and without /v1.
  const versioned = UNVERSIONED.test(url) ? url : `/v1${url}`;

  // A link that a mail system mangled must reach its route and get an error code, not be turned away by the router.
  return LINK_WITH_TOKEN.test(versioned) ? '/v1/consents/execute/token' : versioned;
}
