// Generated from /openapi.json by `npm run client:types`. Do not edit it.

export interface paths {
  "/v1/sessions": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Log in with an API key */
    post: operations["createSession"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/consents/tokens": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Create a token that lets one user's browser read and change their consents
     * @description Made by a key without the scope `read`, it only writes.
     *
     *     Scope: `write`.
     */
    post: operations["createConsentToken"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/consents/events": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List a user's events, oldest first
     * @description Scope: `read`.
     */
    get: operations["listEvents"];
    put?: never;
    /**
     * Record a choice
     * @description The answer comes once the event is on disk.
     *
     *     Scope: `write`.
     */
    post: operations["createEvent"];
    /**
     * Delete those of a user's events that match filters
     * @description Every other query parameter is a filter on a field of the event, such as `metadata.order_ref=A17`.
     *     At least one is required, and an event must meet all of them. Events of every status and regulation are considered.
     *
     *     Scope: `rewrite`.
     */
    delete: operations["deleteMatchingEvents"];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/consents/events/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read an event
     * @description Scope: `read`.
     */
    get: operations["getEvent"];
    put?: never;
    post?: never;
    /**
     * Delete an event, as if it had never happened
     * @description Scope: `rewrite`.
     */
    delete: operations["deleteEvent"];
    options?: never;
    head?: never;
    /**
     * Confirm or edit an event
     * @description Confirming needs the scope `write`, and any other change `rewrite`. Proofs are added to those that it has.
     *
     *     Scope: `write` or `rewrite`.
     */
    patch: operations["updateEvent"];
    trace?: never;
  };
  "/v1/consents/events/{id}/send-confirmation": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Mail the link that confirms a pending event
     * @description The user need not be named.
     *
     *     Scope: `write`.
     */
    post: operations["sendConfirmation"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/consents/users": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List or search users, oldest first
     * @description Scope: `read`.
     */
    get: operations["listUsers"];
    put?: never;
    /**
     * Create a user
     * @description Rarely needed: an event creates its user.
     *
     *     Scope: `write`.
     */
    post: operations["createUser"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/consents/users/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a user and their status
     * @description Scope: `read`.
     */
    get: operations["getUser"];
    put?: never;
    post?: never;
    /**
     * Erase a user and all their events
     * @description Scope: `rewrite`.
     */
    delete: operations["eraseUser"];
    options?: never;
    head?: never;
    /**
     * Change a user
     * @description Choices need the scope `write`, and another `organization_user_id` needs `rewrite`.
     *
     *     Scope: `write` or `rewrite`.
     */
    patch: operations["updateUser"];
    trace?: never;
  };
  "/v1/consents/users/{id}/merge": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Merge another user into this one
     * @description The user in the path stays, and takes in the events of the one in the body, each choice with its own
     *     time. It cannot be undone.
     *
     *     Scope: `rewrite`.
     */
    post: operations["mergeUser"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/consents/events/batch": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Record up to 1,000 events
     * @description They apply in order. A bad one fails alone, so read each result.
     *
     *     Scope: `write`.
     */
    post: operations["createEventBatch"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/mails": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List the mails of the last 30 days, newest first
     * @description Scope: `read`.
     */
    get: operations["listMails"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/mails/setup": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Learn whether this installation sends mail
     * @description Scope: `read` or `manage`.
     */
    get: operations["getMailSetup"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/mails/test": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Send a test mail
     * @description Its link leads nowhere.
     *
     *     Scope: `manage`.
     */
    post: operations["testMail"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/mails/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a mail, with its attempts
     * @description Scope: `read`.
     */
    get: operations["getMail"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/consents/links": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Create a pre-authorized link
     * @description Scope: `write`.
     */
    post: operations["createLink"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/consents/execute": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Open a digest link */
    get: operations["openDigestLink"];
    put?: never;
    /** Carry out a digest link's refusals in one click (RFC 8058) */
    post: operations["submitDigestLink"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/consents/execute/{token}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Open a pre-authorized link */
    get: operations["openTokenLink"];
    put?: never;
    /** Carry out a pre-authorized link's refusals in one click (RFC 8058) */
    post: operations["submitTokenLink"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/link-pages": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read the link pages' settings
     * @description Scope: `manage`.
     */
    get: operations["getLinkPage"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    /**
     * Change the link pages' settings
     * @description Scope: `manage`.
     */
    patch: operations["updateLinkPage"];
    trace?: never;
  };
  "/v1/link-pages/texts": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read the texts that Assent ships
     * @description All but the English ones are model-translated.
     *
     *     Scope: `manage`.
     */
    get: operations["getLinkPageTexts"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/link-pages/preview": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Preview a link page, a form or a mail
     * @description Scope: `manage`.
     */
    post: operations["previewLinkPage"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/brands": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List brands
     * @description Scope: `manage` or `read` or `write`.
     */
    get: operations["listBrands"];
    put?: never;
    /**
     * Create a brand
     * @description Scope: `manage`.
     */
    post: operations["createBrand"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/brands/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a brand
     * @description Scope: `manage`.
     */
    get: operations["getBrand"];
    put?: never;
    post?: never;
    /**
     * Delete a brand
     * @description Links that were made with it keep its look and its purposes.
     *
     *     Scope: `manage`.
     */
    delete: operations["deleteBrand"];
    options?: never;
    head?: never;
    /**
     * Change a brand
     * @description Scope: `manage`.
     */
    patch: operations["updateBrand"];
    trace?: never;
  };
  "/v1/consents/proofs": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Store a file
     * @description It expires unless an event's `proofs_id` names it within a day.
     *
     *     Scope: `write`.
     */
    post: operations["createProof"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/consents/proofs/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a file
     * @description Scope: `read`.
     */
    get: operations["getProof"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/notice": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read the consent notice's settings
     * @description Scope: `manage`.
     */
    get: operations["getNotice"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    /**
     * Change the consent notice's settings
     * @description Its purposes and vendors get numeric IDs.
     *
     *     Scope: `manage`.
     */
    patch: operations["updateNotice"];
    trace?: never;
  };
  "/v1/notice/texts": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read the notice's texts that Assent ships
     * @description All but the English ones are model-translated.
     *
     *     Scope: `manage`.
     */
    get: operations["getNoticeTexts"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/notice/preview": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Preview the consent notice
     * @description Scope: `manage`.
     */
    post: operations["previewNotice"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/imports": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List imports, newest first, the command's too
     * @description Scope: `read` or `write` or `rewrite`.
     */
    get: operations["listImports"];
    put?: never;
    /**
     * Upload a list, and get a preview
     * @description The body is a CSV file or a ZIP archive of such files, with the options in the query. A multipart form with
     *     a file and the options works too. Nothing is stored yet. If the file takes long to read, its status is still `reading`.
     *
     *     Scope: `write`.
     */
    post: operations["createImport"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/imports/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read an import, with its progress
     * @description Scope: `read` or `write` or `rewrite`.
     */
    get: operations["getImport"];
    put?: never;
    post?: never;
    /**
     * Abandon or stop it, and delete its file and bad lines
     * @description What it has stored stays.
     *
     *     Scope: `write`.
     */
    delete: operations["stopImport"];
    options?: never;
    head?: never;
    /**
     * Change the options, and get a new preview
     * @description `null` removes an option.
     *
     *     Scope: `write`.
     */
    patch: operations["updateImport"];
    trace?: never;
  };
  "/v1/imports/{id}/run": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Start storing it
     * @description It answers at once. Asking again changes nothing.
     *
     *     Scope: `write`.
     */
    post: operations["runImport"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/imports/{id}/undo": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Take back what it has stored
     * @description If that takes long, its status is still `undoing`.
     *
     *     Scope: `rewrite`.
     */
    post: operations["undoImport"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/imports/{id}/bad-lines": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Download the bad lines
     * @description Scope: `read` or `write`.
     */
    get: operations["downloadBadLines"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/suppressions": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List the do-not-contact list, newest first
     * @description Scope: `read`.
     */
    get: operations["listSuppressions"];
    put?: never;
    /**
     * Put an address on the do-not-contact list
     * @description It changes no consent, and may be repeated.
     *
     *     Scope: `write`.
     */
    post: operations["createSuppression"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/suppressions/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read an entry
     * @description In place of the entry's ID, the path may hold an address. That gives the newest entry that applies to it.
     *
     *     Scope: `read`.
     */
    get: operations["getSuppression"];
    put?: never;
    post?: never;
    /**
     * Lift an entry
     * @description In place of the entry's ID, the path may hold an address. That lifts all its own entries, and not its domain's.
     *
     *     Scope: `rewrite`.
     */
    delete: operations["liftSuppression"];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/members": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List members
     * @description Scope: `manage`.
     */
    get: operations["listMembers"];
    put?: never;
    /**
     * Invite a member
     * @description A key needs every scope that the role holds.
     *
     *     Scope: `manage`.
     */
    post: operations["createMember"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/members/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a member
     * @description Scope: `manage`.
     */
    get: operations["getMember"];
    put?: never;
    post?: never;
    /**
     * Remove a member
     * @description Their access ends within 5 seconds, whatever the provider claims.
     *
     *     Scope: `manage`.
     */
    delete: operations["deleteMember"];
    options?: never;
    head?: never;
    /**
     * Change a member's role
     * @description It holds within 5 seconds.
     *
     *     Scope: `manage`.
     */
    patch: operations["updateMember"];
    trace?: never;
  };
  "/v1/sign-in": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Begin a member's sign-in
     * @description For a browser. It ends in the console.
     */
    get: operations["beginSignIn"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/sign-in/methods": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** See whether members can sign in */
    get: operations["getSignInMethods"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/me": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * See who is calling
     * @description Scope: `read` or `write` or `rewrite` or `manage`.
     */
    get: operations["getMe"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/sign-out": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * End this session or access token
     * @description It stops working on every replica within 5 seconds.
     *
     *     Scope: `read` or `write` or `rewrite` or `manage`.
     */
    post: operations["signOut"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/bounce-sources": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List bounce sources
     * @description Scope: `manage`.
     */
    get: operations["listBounceSources"];
    put?: never;
    /**
     * Get a URL for Amazon SES's or SendGrid's bounces and complaints
     * @description Scope: `manage`.
     */
    post: operations["createBounceSource"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/bounce-sources/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post?: never;
    /**
     * Delete a bounce source
     * @description What it has reported stays on the do-not-contact list.
     *
     *     Scope: `manage`.
     */
    delete: operations["deleteBounceSource"];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/connectors": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List connectors
     * @description Scope: `manage`.
     */
    get: operations["listConnectors"];
    put?: never;
    /**
     * Join a purpose to a mail tool's list
     * @description Unless it is paused, it begins with a repair. Starting it needs the scope `read` too, and `trust_opt_ins` the scope `write`.
     *
     *     Scope: `manage`.
     */
    post: operations["createConnector"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/connectors/lists": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * See which lists a key opens
     * @description It stores nothing.
     *
     *     Scope: `manage`.
     */
    post: operations["listToolLists"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/connectors/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a connector
     * @description Scope: `manage`.
     */
    get: operations["getConnector"];
    put?: never;
    post?: never;
    /**
     * Delete a connector
     * @description The list stays as it is.
     *
     *     Scope: `manage`.
     */
    delete: operations["deleteConnector"];
    options?: never;
    head?: never;
    /**
     * Pause or resume a connector, or give it a new key
     * @description Starting it needs the scope `read` too, and `trust_opt_ins` the scope `write`.
     *
     *     Scope: `manage`.
     */
    patch: operations["updateConnector"];
    trace?: never;
  };
  "/v1/connectors/{id}/compare": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * List where Assent and the tool differ, or mend that
     * @description It answers within 25 seconds. If it is still `running` by then, follow the connector's `comparison`.
     *
     *     Scope: `manage` and `read`.
     */
    post: operations["compareConnector"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/connectors/{id}/differences": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List who has differed since the last comparison began
     * @description Scope: `manage` and `read`.
     */
    get: operations["listConnectorDifferences"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/connectors/{id}/log": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List each address's latest attempt, newest first
     * @description Scope: `manage` and `read`.
     */
    get: operations["listConnectorLog"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/connectors/{id}/inbound/{secret}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Answer Mailchimp's check of an inbound URL */
    get: operations["checkInboundUrl"];
    put?: never;
    /**
     * Take a mail tool's webhook
     * @description It answers once all is stored, and with 429 when it cannot be: Brevo tries again after no other status.
     */
    post: operations["receiveFromTool"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/bounce-sources/{id}/inbound/{secret}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Take a mail server's notification
     * @description It answers once all is stored, and with 429 when it cannot be: Brevo tries again after no other status.
     */
    post: operations["receiveBounces"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/forms": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List forms
     * @description Scope: `manage` or `read`.
     */
    get: operations["listForms"];
    put?: never;
    /**
     * Create a form
     * @description Scope: `manage`.
     */
    post: operations["createForm"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/forms/preview": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Preview a form's page
     * @description Scope: `manage`.
     */
    post: operations["previewForm"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/forms/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a form
     * @description Scope: `manage`.
     */
    get: operations["getForm"];
    put?: never;
    post?: never;
    /**
     * Delete a form
     * @description Links that it has mailed keep working.
     *
     *     Scope: `manage`.
     */
    delete: operations["deleteForm"];
    options?: never;
    head?: never;
    /**
     * Change a form
     * @description Scope: `manage`.
     */
    patch: operations["updateForm"];
    trace?: never;
  };
  "/v1/forms/{id}/html": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Get a form as HTML for your own site
     * @description Scope: `manage`.
     */
    get: operations["getFormHtml"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/forms/{id}/page": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Open a form's page */
    get: operations["openForm"];
    put?: never;
    /**
     * Send a form
     * @description URL-encoded: `email`, and `purposes_id` for each box that is ticked.
     */
    post: operations["submitForm"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/sign-ups": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List pending sign-ups, newest first
     * @description Scope: `read`.
     */
    get: operations["listSignUps"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/sign-ups/stats": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Count how many sign-ups are confirmed
     * @description Scope: `read`.
     */
    get: operations["getSignUpStats"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/sync": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Compare a device's status with the stored one
     * @description It only reads. An unknown user is a 404, and a bad or expired digest a 401.
     */
    post: operations["syncDevice"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/events": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Record a device's choices
     * @description One event, or an array of up to 200 in which each stands alone. If none is taken and one is refused,
     *     the answer is that refusal. A repeat is stored once.
     */
    post: operations["recordDeviceEvents"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/metadata/purposes": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List purposes
     * @description Scope: `read`.
     */
    get: operations["listPurposes"];
    put?: never;
    /**
     * Create a purpose
     * @description Scope: `manage`.
     */
    post: operations["createPurpose"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/metadata/purposes/preview": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Count what a change would do to a purpose's audience
     * @description The body is that of the change, with the `id`. If no purpose has that, it is that of its creation. Nothing is stored.
     *
     *     Scope: `manage`.
     */
    post: operations["previewPurpose"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/metadata/purposes/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a purpose, by its ID or one of its namespaces
     * @description Scope: `read`.
     */
    get: operations["getPurpose"];
    /**
     * Replace a purpose
     * @description `lifetime_days` and `preferences_id` stay if left out, since Didomi's clients know neither.
     *
     *     Scope: `manage`.
     */
    put: operations["replacePurpose"];
    post?: never;
    /**
     * Delete a purpose
     * @description Its versions and all choices stay, and its IDs stay valid.
     *
     *     Scope: `manage`.
     */
    delete: operations["deletePurpose"];
    options?: never;
    head?: never;
    /**
     * Change a purpose
     * @description Languages that are left out stay. A change of text makes a new version.
     *
     *     Scope: `manage`.
     */
    patch: operations["updatePurpose"];
    trace?: never;
  };
  "/v1/metadata/purposes/{id}/versions": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List the versions of a purpose's wording, oldest first
     * @description They outlast the purpose.
     *
     *     Scope: `read`.
     */
    get: operations["listPurposeVersions"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/metadata/partners": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List partners
     * @description Scope: `read`.
     */
    get: operations["listPartners"];
    put?: never;
    /**
     * Create a partner
     * @description Scope: `manage`.
     */
    post: operations["createPartner"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/metadata/partners/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a partner
     * @description Scope: `read`.
     */
    get: operations["getPartner"];
    /**
     * Replace a partner
     * @description Scope: `manage`.
     */
    put: operations["replacePartner"];
    post?: never;
    /**
     * Delete a partner
     * @description Scope: `manage`.
     */
    delete: operations["deletePartner"];
    options?: never;
    head?: never;
    /**
     * Change a partner
     * @description Scope: `manage`.
     */
    patch: operations["updatePartner"];
    trace?: never;
  };
  "/v1/preferences": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List preferences
     * @description Scope: `read`.
     */
    get: operations["listPreferences"];
    put?: never;
    /**
     * Create a preference
     * @description Scope: `manage`.
     */
    post: operations["createPreference"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/preferences/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a preference
     * @description Scope: `read`.
     */
    get: operations["getPreference"];
    put?: never;
    post?: never;
    /**
     * Delete a preference
     * @description Scope: `manage`.
     */
    delete: operations["deletePreference"];
    options?: never;
    head?: never;
    /**
     * Change a preference
     * @description Scope: `manage`.
     */
    patch: operations["updatePreference"];
    trace?: never;
  };
  "/v1/metadata/ids-in-use": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List the IDs that users' statuses hold and the catalogue lacks
     * @description Each page covers a stretch of users, so it may be empty and not the last, and an ID may stand on several.
     *
     *     Scope: `read`.
     */
    get: operations["listIdsInUse"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/dcs/encode": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Encode a status as a consent string
     * @description Scope: `read`.
     */
    post: operations["encodeConsentString"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/dcs/decode": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Decode a consent string
     * @description It takes a whole cookie value, as copied from a browser.
     *
     *     Scope: `read`.
     */
    post: operations["decodeConsentString"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/consents/users/{id}/dcs": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a user's status as a consent string
     * @description Whatever lacks a numeric ID gets one.
     *
     *     Scope: `read`.
     */
    get: operations["getUserConsentString"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/metadata/numeric-purposes": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List purposes' numeric IDs
     * @description By ascending number, at most 5000 a page.
     *
     *     Scope: `read`.
     */
    get: operations["listNumericPurposes"];
    put?: never;
    /**
     * Import or assign purposes' numeric IDs
     * @description All or nothing: a number that would change, or be shared, is a 409. Repeating an import is safe.
     *
     *     Scope: `manage`.
     */
    post: operations["importNumericPurposes"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/metadata/numeric-partners": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List vendors' numeric IDs
     * @description By ascending number, at most 5000 a page.
     *
     *     Scope: `read`.
     */
    get: operations["listNumericPartners"];
    put?: never;
    /**
     * Import or assign vendors' numeric IDs
     * @description All or nothing: a number that would change, or be shared, is a 409. Repeating an import is safe.
     *
     *     Scope: `manage`.
     */
    post: operations["importNumericPartners"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/retention/run": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read the latest run
     * @description Scope: `read`.
     */
    get: operations["getRetentionRun"];
    put?: never;
    /**
     * Delete what is past its time, or count it
     * @description It applies the organization's `retention`. If that takes long, it answers, and goes on in the background.
     *
     *     Scope: `rewrite`.
     */
    post: operations["runRetention"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/webhooks": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List webhooks
     * @description Scope: `manage`.
     */
    get: operations["listWebhooks"];
    put?: never;
    /**
     * Register a webhook
     * @description It receives the changes made from now on. Its signing secret is shown only now. Made by a key without the scope `read`, it starts paused.
     *
     *     Scope: `manage`.
     */
    post: operations["createWebhook"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/webhooks/preview": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * See a sample body, flattened or not
     * @description Scope: `manage`.
     */
    post: operations["previewWebhook"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/webhooks/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a webhook
     * @description Scope: `manage`.
     */
    get: operations["getWebhook"];
    put?: never;
    post?: never;
    /**
     * Delete a webhook and its deliveries
     * @description Scope: `manage`.
     */
    delete: operations["deleteWebhook"];
    options?: never;
    head?: never;
    /**
     * Change, pause or resume a webhook
     * @description Resuming it, another `url` and a wider filter need the scope `read` too.
     *
     *     Scope: `manage`.
     */
    patch: operations["updateWebhook"];
    trace?: never;
  };
  "/v1/webhooks/{id}/rotate-secret": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Replace the signing secret
     * @description For 24 hours, requests are signed with both the new and the old one.
     *
     *     Scope: `manage`.
     */
    post: operations["rotateWebhookSecret"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/webhooks/{id}/deliveries": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List deliveries, newest first
     * @description Scope: `manage`.
     */
    get: operations["listDeliveries"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/webhooks/{id}/deliveries/{delivery_id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a delivery with its payload and attempts
     * @description Scope: `manage` and `read`.
     */
    get: operations["getDelivery"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/webhooks/{id}/health": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Count deliveries by status, in all and by hour
     * @description Scope: `manage`.
     */
    get: operations["getWebhookHealth"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/webhooks/{id}/replay": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Try dead deliveries again
     * @description Scope: `manage`.
     */
    post: operations["replayDeadDeliveries"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/webhooks/{id}/purge": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Discard dead deliveries
     * @description Scope: `manage`.
     */
    post: operations["purgeDeadDeliveries"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/webhooks/{id}/test": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Send a sample now
     * @description Its type is `webhook.test`. It is tried once, and not logged.
     *
     *     Scope: `manage`.
     */
    post: operations["testWebhook"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/marketplace/integrations": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Register a webhook with Didomi's request body
     * @description Manage it under `/v1/webhooks` afterwards.
     *
     *     Scope: `manage`.
     */
    post: operations["createIntegration"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/secrets": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List secrets
     * @description Scope: `manage`.
     */
    get: operations["listSecrets"];
    put?: never;
    /**
     * Create a secret for digests
     * @description Its value is shown only now. Its digests can do no more than the key that made it.
     *
     *     Scope: `manage`.
     */
    post: operations["createSecret"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/secrets/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read a secret, without its value
     * @description Scope: `manage`.
     */
    get: operations["getSecret"];
    /**
     * Replace a secret's name and description
     * @description Rules that are left out stay, since Didomi's clients know none.
     *
     *     Scope: `manage`.
     */
    put: operations["replaceSecret"];
    post?: never;
    /**
     * Delete a secret
     * @description Links and digests made with it stop working within 5 seconds.
     *
     *     Scope: `manage`.
     */
    delete: operations["deleteSecret"];
    options?: never;
    head?: never;
    /**
     * Change a secret's name or rules
     * @description Scope: `manage`.
     */
    patch: operations["updateSecret"];
    trace?: never;
  };
  "/v1/keys": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List API keys
     * @description Scope: `manage`.
     */
    get: operations["listApiKeys"];
    put?: never;
    /**
     * Create an API key
     * @description Its secret is shown only now.
     *
     *     Scope: `manage`.
     */
    post: operations["createApiKey"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/keys/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read an API key, without its secret
     * @description Scope: `manage`.
     */
    get: operations["getApiKey"];
    put?: never;
    post?: never;
    /**
     * Revoke an API key
     * @description Its access tokens stop working within 5 seconds.
     *
     *     Scope: `manage`.
     */
    delete: operations["revokeApiKey"];
    options?: never;
    head?: never;
    /**
     * Rename an API key, or bring its expiry forward
     * @description Scope: `manage`.
     */
    patch: operations["updateApiKey"];
    trace?: never;
  };
  "/v1/organizations/{id}": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read the organization's settings
     * @description Scope: `read` or `manage`.
     */
    get: operations["getOrganization"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    /**
     * Change the organization's settings
     * @description Scope: `manage`.
     */
    patch: operations["updateOrganization"];
    trace?: never;
  };
  "/v1/audit": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List operators' acts, newest first
     * @description Scope: `manage`.
     */
    get: operations["listAuditEntries"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/health/live": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Whether the gateway runs */
    get: operations["getHealthLive"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/health/ready": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Whether a choice could be stored now
     * @description Goes through NATS and the consents service to PostgreSQL.
     */
    get: operations["getHealthReady"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/consents/check": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /**
     * Check who may be sent something
     * @description It sees every choice that has been acknowledged.
     *
     *     Scope: `read`.
     */
    post: operations["checkConsents"];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/consents/audience": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Download everyone who may be sent something
     * @description If the download breaks off, the connection is cut in the middle of a row.
     *
     *     Scope: `read`.
     */
    get: operations["downloadAudience"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/consents/stats": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Count choices by purpose, day and source
     * @description Scope: `read`.
     */
    get: operations["getConsentStats"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/consents/users/{id}/history": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List a user's history, in the order of receipt
     * @description Scope: `read`.
     */
    get: operations["listUserHistory"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/consents/users/{id}/ids": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List a user's device IDs and former IDs
     * @description Scope: `read`.
     */
    get: operations["listUserIds"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/consents/users/{id}/looks": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * List who looked at a user, newest first
     * @description Scope: `read`.
     */
    get: operations["listUserLooks"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/consents/users/{id}/access-file": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Download all that is stored about a user
     * @description If it breaks off, the connection is cut.
     *
     *     Scope: `read`.
     */
    get: operations["getUserAccessFile"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/consents/users/{id}/receipt": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Issue a user's receipt
     * @description `assent verify` checks it offline.
     *
     *     Scope: `read`.
     */
    get: operations["getUserReceipt"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/log/checkpoint": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read the log's checkpoint
     * @description It covers each entry within 10 seconds.
     *
     *     Scope: `read`.
     */
    get: operations["getLogCheckpoint"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/log/key": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Read the log's key
     * @description Scope: `read`.
     */
    get: operations["getLogKey"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  "/v1/log/consistency": {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /**
     * Prove that the log has only grown
     * @description Scope: `read`.
     */
    get: operations["getConsistencyProof"];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
}
export type webhooks = Record<string, never>;
export interface components {
  schemas: {
    AccessFile: {
      /** Format: date-time */
      exported_at: string;
      /** @description Their IDs and profile. */
      user: {
        [key: string]: unknown;
      };
      /** @description Their choices, by regulation. */
      status: {
        [key: string]: unknown;
      };
      /** @description Each further `user.id` that finds them. */
      device_ids: string[];
      former_ids: string[];
      events: components["schemas"]["ConsentEvent"][];
      history: components["schemas"]["HistoryEntry"][];
      mails: components["schemas"]["Mail"][];
      looks: components["schemas"]["Look"][];
    };
    Actor: {
      /** @enum {string} */
      type: "key" | "member" | "link" | "token" | "device" | "import" | "recovery" | "retention" | "connector" | "unknown";
      /** @description The API key's ID, or the member's. */
      id?: string;
      /** @description The member's address today. The signed log and receipts hold only their ID. */
      email?: string;
    };
    AgreedWording: {
      /** @description The purpose, as the event names it. */
      id: string;
      purpose_id: string;
      version: number;
      hash: string;
      /** @description The language that was shown, if it is known. */
      language?: string;
      /** @description Missing if the catalogue lacks these words. */
      description?: string | {
        [key: string]: string | null;
      };
      details?: string | {
        [key: string]: string | null;
      };
    };
    ApiKey: {
      name: string;
      /** @description What the key may do. Default: all that its maker may. They cannot be changed. */
      scopes: ("read" | "write" | "rewrite" | "manage")[];
      /**
       * Format: date-time
       * @description When it and its access tokens stop working. Default: when its maker does. It can only be brought forward.
       */
      expires_at: string | null;
      organization_id: string;
      id: string;
      /** @description The same as `id`: what `POST /v1/sessions` calls the key. */
      key: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at: string;
      /**
       * Format: date-time
       * @description Set by Assent, to within a few seconds.
       */
      last_used_at: string | null;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      revoked_at: string | null;
      /** @description Shown only on creation. */
      secret?: string;
    };
    ApiKeyInput: {
      name?: string;
      /** @description What the key may do. Default: all that its maker may. They cannot be changed. */
      scopes?: ("read" | "write" | "rewrite" | "manage")[];
      /**
       * Format: date-time
       * @description When it and its access tokens stop working. Default: when its maker does. It can only be brought forward.
       */
      expires_at?: string | null;
      organization_id?: string;
    };
    ApiKeyPatch: {
      name?: string;
      /** @description What the key may do. Default: all that its maker may. They cannot be changed. */
      scopes?: ("read" | "write" | "rewrite" | "manage")[];
      /**
       * Format: date-time
       * @description When it and its access tokens stop working. Default: when its maker does. It can only be brought forward.
       */
      expires_at?: string | null;
      organization_id?: string;
      id?: string;
      /** @description The same as `id`: what `POST /v1/sessions` calls the key. */
      key?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent, to within a few seconds.
       */
      last_used_at?: string | null;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      revoked_at?: string | null;
    };
    Attempt: {
      /** Format: date-time */
      started_at: string;
      duration_ms: number;
      succeeded: boolean;
      /**
       * @description The receiver's HTTP status, if it answered.
       * @example 200
       */
      status: number | null;
      /** @description Why there was no answer. */
      error: string | null;
      /** @description The start of the response. */
      response: string | null;
    };
    AudienceChange: {
      /** @description People whose grant would stand again. */
      gains: number;
      /** @description People whose grant would no longer stand. */
      loses: number;
      /** @description `false` if there was no time for all users, so that these are the least. */
      is_complete: boolean;
    };
    AuditActor: {
      /**
       * @description An API key, a member, the `assent` command, or Assent by itself.
       * @enum {string}
       */
      type: "key" | "member" | "cli" | "assent";
      /** @description `null` for the others, and for an access token that names no key. */
      key_id: string | null;
      member_id?: string;
      /** @description The member's address. */
      email?: string;
    };
    AuditEntry: {
      id: string;
      organization_id: string;
      /** Format: date-time */
      created_at: string;
      /** @enum {string} */
      action: "organization.created" | "settings.updated" | "key.created" | "key.renamed" | "key.shortened" | "key.revoked" | "member.invited" | "member.updated" | "member.removed" | "member.signed_in" | "secret.created" | "secret.updated" | "secret.deleted" | "webhook.created" | "webhook.updated" | "webhook.deleted" | "webhook.secret_rotated" | "webhook.replayed" | "webhook.purged" | "connector.created" | "connector.updated" | "connector.deleted" | "connector.compared" | "purpose.created" | "purpose.updated" | "purpose.deleted" | "partner.created" | "partner.updated" | "partner.deleted" | "preference.created" | "preference.updated" | "preference.deleted" | "numeric_ids.imported" | "import.started" | "import.finished" | "import.undone" | "suppression.added" | "suppression.lifted" | "notice.updated" | "brand.created" | "brand.updated" | "brand.deleted" | "form.created" | "form.updated" | "form.deleted" | "mail.tested" | "export.started" | "export.finished" | "user.erased" | "retention.started" | "retention.finished";
      actor: components["schemas"]["AuditActor"];
      /** @description The object that was acted on. Never a user. */
      target_id: string | null;
      /** @description What more there is to say, such as a name, a count or the fields that changed. */
      details: {
        [key: string]: unknown;
      };
    };
    Backlog: {
      /** @description Addresses that wait to be brought up to date. */
      waiting: number;
      /**
       * Format: date-time
       * @description Since when the oldest of them has waited.
       */
      waiting_since: string | null;
      /** @description Addresses for which the tool will not do what it was asked. */
      refused: number;
    };
    BatchInput: {
      organization_id?: string;
      events: components["schemas"]["EventInput"][];
    };
    BatchResults: {
      /** @description With those that were stored before. */
      stored: number;
      failed: number;
      /** @description In the order of the events. */
      data: components["schemas"]["EventResult"][];
    };
    BounceSource: {
      id: string;
      /** @enum {string} */
      type: "ses" | "sendgrid";
      /** @description Where to send the notifications. It is a secret, and shown only once. */
      inbound_url?: string;
      /** @description Amazon SNS sends nothing until you have opened this. */
      subscribe_url: string | null;
      /**
       * Format: date-time
       * @description When its last notification came.
       */
      heard_at: string | null;
      /** Format: date-time */
      created_at: string;
    };
    BounceSourceInput: {
      organization_id?: string;
      /** @enum {string} */
      type: "ses" | "sendgrid";
    };
    Brand: {
      organization_id: string;
      /** @description A PNG, JPEG, GIF, WebP or SVG image of at most 128 KB, as a `data:` URI. */
      logo: string | null;
      /** @description Of buttons and links. Where text would be hard to read in it, a darker shade is used. */
      color: string | null;
      /** Format: uri */
      privacy_policy_url: string | null;
      /** @description For readers whose own languages the pages lack. Default: `en`. */
      default_language: string;
      /** @description Your own texts. Keys and languages that a change leaves out stay, and `null` removes one. */
      texts: {
        confirm_title?: (string | null) | {
          [key: string]: string | null;
        };
        confirm_text?: (string | null) | {
          [key: string]: string | null;
        };
        confirm_button?: (string | null) | {
          [key: string]: string | null;
        };
        saved_title?: (string | null) | {
          [key: string]: string | null;
        };
        saved_text?: (string | null) | {
          [key: string]: string | null;
        };
        pending_text?: (string | null) | {
          [key: string]: string | null;
        };
        unchanged_title?: (string | null) | {
          [key: string]: string | null;
        };
        unchanged_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_title?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_empty_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_unknown_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_stale_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_link?: (string | null) | {
          [key: string]: string | null;
        };
        lapsed_text?: (string | null) | {
          [key: string]: string | null;
        };
        save_button?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribe_all_button?: (string | null) | {
          [key: string]: string | null;
        };
        error_title?: (string | null) | {
          [key: string]: string | null;
        };
        error_text?: (string | null) | {
          [key: string]: string | null;
        };
        error_temporary_text?: (string | null) | {
          [key: string]: string | null;
        };
        error_code?: (string | null) | {
          [key: string]: string | null;
        };
        subscribe?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribe?: (string | null) | {
          [key: string]: string | null;
        };
        subscribed?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribed?: (string | null) | {
          [key: string]: string | null;
        };
        allowed?: (string | null) | {
          [key: string]: string | null;
        };
        refused?: (string | null) | {
          [key: string]: string | null;
        };
        no_choice?: (string | null) | {
          [key: string]: string | null;
        };
        legitimate_interest?: (string | null) | {
          [key: string]: string | null;
        };
        privacy_policy?: (string | null) | {
          [key: string]: string | null;
        };
        subscribed_title?: (string | null) | {
          [key: string]: string | null;
        };
        subscribed_text?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribed_title?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribed_text?: (string | null) | {
          [key: string]: string | null;
        };
        confirm_again_text?: (string | null) | {
          [key: string]: string | null;
        };
        stale_text?: (string | null) | {
          [key: string]: string | null;
        };
        already_title?: (string | null) | {
          [key: string]: string | null;
        };
        already_text?: (string | null) | {
          [key: string]: string | null;
        };
        not_in_effect_text?: (string | null) | {
          [key: string]: string | null;
        };
        not_in_effect?: (string | null) | {
          [key: string]: string | null;
        };
        lapsed?: (string | null) | {
          [key: string]: string | null;
        };
        unknown_user_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_others_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_unticked_text?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribe_listed_button?: (string | null) | {
          [key: string]: string | null;
        };
        undo_text?: (string | null) | {
          [key: string]: string | null;
        };
        resubscribe_button?: (string | null) | {
          [key: string]: string | null;
        };
        undo_button?: (string | null) | {
          [key: string]: string | null;
        };
        reason_title?: (string | null) | {
          [key: string]: string | null;
        };
        reason_too_many?: (string | null) | {
          [key: string]: string | null;
        };
        reason_not_relevant?: (string | null) | {
          [key: string]: string | null;
        };
        reason_never_signed_up?: (string | null) | {
          [key: string]: string | null;
        };
        reason_other?: (string | null) | {
          [key: string]: string | null;
        };
        reason_button?: (string | null) | {
          [key: string]: string | null;
        };
        reason_saved_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_brand_text?: (string | null) | {
          [key: string]: string | null;
        };
        signup_title?: (string | null) | {
          [key: string]: string | null;
        };
        signup_text?: (string | null) | {
          [key: string]: string | null;
        };
        signup_button?: (string | null) | {
          [key: string]: string | null;
        };
        request_text?: (string | null) | {
          [key: string]: string | null;
        };
        request_button?: (string | null) | {
          [key: string]: string | null;
        };
        form_email?: (string | null) | {
          [key: string]: string | null;
        };
        form_sent_title?: (string | null) | {
          [key: string]: string | null;
        };
        form_sent_text?: (string | null) | {
          [key: string]: string | null;
        };
        form_address_text?: (string | null) | {
          [key: string]: string | null;
        };
        form_choose_text?: (string | null) | {
          [key: string]: string | null;
        };
        form_busy_text?: (string | null) | {
          [key: string]: string | null;
        };
        form_gone_text?: (string | null) | {
          [key: string]: string | null;
        };
        mail_confirm_subject?: (string | null) | {
          [key: string]: string | null;
        };
        mail_confirm_text?: (string | null) | {
          [key: string]: string | null;
        };
        mail_preferences_subject?: (string | null) | {
          [key: string]: string | null;
        };
        mail_preferences_text?: (string | null) | {
          [key: string]: string | null;
        };
        mail_ignore_text?: (string | null) | {
          [key: string]: string | null;
        };
      } | null;
      /** @description The purposes that the preference page lists, in order. Empty: the whole catalogue. */
      purposes_id: string[] | null;
      /** @description A digest link may open the preference page, which shows the user's choices. */
      allow_digest_preferences: boolean;
      /** @description The sender of mail, as in `The Daily <hello@example.com>`. Default: `ASSENT_MAIL_FROM`. */
      mail_from: string | null;
      /** @description Where answers to mail go. */
      reply_to: string | null;
      name: string;
      /** @description Set by Assent. */
      id: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at: string;
    };
    BrandInput: {
      organization_id?: string;
      /** @description A PNG, JPEG, GIF, WebP or SVG image of at most 128 KB, as a `data:` URI. */
      logo?: string | null;
      /** @description Of buttons and links. Where text would be hard to read in it, a darker shade is used. */
      color?: string | null;
      /** Format: uri */
      privacy_policy_url?: string | null;
      /** @description For readers whose own languages the pages lack. Default: `en`. */
      default_language?: string;
      /** @description Your own texts. Keys and languages that a change leaves out stay, and `null` removes one. */
      texts?: {
        confirm_title?: (string | null) | {
          [key: string]: string | null;
        };
        confirm_text?: (string | null) | {
          [key: string]: string | null;
        };
        confirm_button?: (string | null) | {
          [key: string]: string | null;
        };
        saved_title?: (string | null) | {
          [key: string]: string | null;
        };
        saved_text?: (string | null) | {
          [key: string]: string | null;
        };
        pending_text?: (string | null) | {
          [key: string]: string | null;
        };
        unchanged_title?: (string | null) | {
          [key: string]: string | null;
        };
        unchanged_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_title?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_empty_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_unknown_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_stale_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_link?: (string | null) | {
          [key: string]: string | null;
        };
        lapsed_text?: (string | null) | {
          [key: string]: string | null;
        };
        save_button?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribe_all_button?: (string | null) | {
          [key: string]: string | null;
        };
        error_title?: (string | null) | {
          [key: string]: string | null;
        };
        error_text?: (string | null) | {
          [key: string]: string | null;
        };
        error_temporary_text?: (string | null) | {
          [key: string]: string | null;
        };
        error_code?: (string | null) | {
          [key: string]: string | null;
        };
        subscribe?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribe?: (string | null) | {
          [key: string]: string | null;
        };
        subscribed?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribed?: (string | null) | {
          [key: string]: string | null;
        };
        allowed?: (string | null) | {
          [key: string]: string | null;
        };
        refused?: (string | null) | {
          [key: string]: string | null;
        };
        no_choice?: (string | null) | {
          [key: string]: string | null;
        };
        legitimate_interest?: (string | null) | {
          [key: string]: string | null;
        };
        privacy_policy?: (string | null) | {
          [key: string]: string | null;
        };
        subscribed_title?: (string | null) | {
          [key: string]: string | null;
        };
        subscribed_text?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribed_title?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribed_text?: (string | null) | {
          [key: string]: string | null;
        };
        confirm_again_text?: (string | null) | {
          [key: string]: string | null;
        };
        stale_text?: (string | null) | {
          [key: string]: string | null;
        };
        already_title?: (string | null) | {
          [key: string]: string | null;
        };
        already_text?: (string | null) | {
          [key: string]: string | null;
        };
        not_in_effect_text?: (string | null) | {
          [key: string]: string | null;
        };
        not_in_effect?: (string | null) | {
          [key: string]: string | null;
        };
        lapsed?: (string | null) | {
          [key: string]: string | null;
        };
        unknown_user_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_others_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_unticked_text?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribe_listed_button?: (string | null) | {
          [key: string]: string | null;
        };
        undo_text?: (string | null) | {
          [key: string]: string | null;
        };
        resubscribe_button?: (string | null) | {
          [key: string]: string | null;
        };
        undo_button?: (string | null) | {
          [key: string]: string | null;
        };
        reason_title?: (string | null) | {
          [key: string]: string | null;
        };
        reason_too_many?: (string | null) | {
          [key: string]: string | null;
        };
        reason_not_relevant?: (string | null) | {
          [key: string]: string | null;
        };
        reason_never_signed_up?: (string | null) | {
          [key: string]: string | null;
        };
        reason_other?: (string | null) | {
          [key: string]: string | null;
        };
        reason_button?: (string | null) | {
          [key: string]: string | null;
        };
        reason_saved_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_brand_text?: (string | null) | {
          [key: string]: string | null;
        };
        signup_title?: (string | null) | {
          [key: string]: string | null;
        };
        signup_text?: (string | null) | {
          [key: string]: string | null;
        };
        signup_button?: (string | null) | {
          [key: string]: string | null;
        };
        request_text?: (string | null) | {
          [key: string]: string | null;
        };
        request_button?: (string | null) | {
          [key: string]: string | null;
        };
        form_email?: (string | null) | {
          [key: string]: string | null;
        };
        form_sent_title?: (string | null) | {
          [key: string]: string | null;
        };
        form_sent_text?: (string | null) | {
          [key: string]: string | null;
        };
        form_address_text?: (string | null) | {
          [key: string]: string | null;
        };
        form_choose_text?: (string | null) | {
          [key: string]: string | null;
        };
        form_busy_text?: (string | null) | {
          [key: string]: string | null;
        };
        form_gone_text?: (string | null) | {
          [key: string]: string | null;
        };
        mail_confirm_subject?: (string | null) | {
          [key: string]: string | null;
        };
        mail_confirm_text?: (string | null) | {
          [key: string]: string | null;
        };
        mail_preferences_subject?: (string | null) | {
          [key: string]: string | null;
        };
        mail_preferences_text?: (string | null) | {
          [key: string]: string | null;
        };
        mail_ignore_text?: (string | null) | {
          [key: string]: string | null;
        };
      } | null;
      /** @description The purposes that the preference page lists, in order. Empty: the whole catalogue. */
      purposes_id?: string[] | null;
      /** @description A digest link may open the preference page, which shows the user's choices. */
      allow_digest_preferences?: boolean;
      /** @description The sender of mail, as in `The Daily <hello@example.com>`. Default: `ASSENT_MAIL_FROM`. */
      mail_from?: string | null;
      /** @description Where answers to mail go. */
      reply_to?: string | null;
      /** @description Pages and mail show it in place of the organization's. */
      name: string;
    };
    BrandPatch: {
      organization_id?: string;
      /** @description A PNG, JPEG, GIF, WebP or SVG image of at most 128 KB, as a `data:` URI. */
      logo?: string | null;
      /** @description Of buttons and links. Where text would be hard to read in it, a darker shade is used. */
      color?: string | null;
      /** Format: uri */
      privacy_policy_url?: string | null;
      /** @description For readers whose own languages the pages lack. Default: `en`. */
      default_language?: string;
      /** @description Your own texts. Keys and languages that a change leaves out stay, and `null` removes one. */
      texts?: {
        confirm_title?: (string | null) | {
          [key: string]: string | null;
        };
        confirm_text?: (string | null) | {
          [key: string]: string | null;
        };
        confirm_button?: (string | null) | {
          [key: string]: string | null;
        };
        saved_title?: (string | null) | {
          [key: string]: string | null;
        };
        saved_text?: (string | null) | {
          [key: string]: string | null;
        };
        pending_text?: (string | null) | {
          [key: string]: string | null;
        };
        unchanged_title?: (string | null) | {
          [key: string]: string | null;
        };
        unchanged_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_title?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_empty_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_unknown_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_stale_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_link?: (string | null) | {
          [key: string]: string | null;
        };
        lapsed_text?: (string | null) | {
          [key: string]: string | null;
        };
        save_button?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribe_all_button?: (string | null) | {
          [key: string]: string | null;
        };
        error_title?: (string | null) | {
          [key: string]: string | null;
        };
        error_text?: (string | null) | {
          [key: string]: string | null;
        };
        error_temporary_text?: (string | null) | {
          [key: string]: string | null;
        };
        error_code?: (string | null) | {
          [key: string]: string | null;
        };
        subscribe?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribe?: (string | null) | {
          [key: string]: string | null;
        };
        subscribed?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribed?: (string | null) | {
          [key: string]: string | null;
        };
        allowed?: (string | null) | {
          [key: string]: string | null;
        };
        refused?: (string | null) | {
          [key: string]: string | null;
        };
        no_choice?: (string | null) | {
          [key: string]: string | null;
        };
        legitimate_interest?: (string | null) | {
          [key: string]: string | null;
        };
        privacy_policy?: (string | null) | {
          [key: string]: string | null;
        };
        subscribed_title?: (string | null) | {
          [key: string]: string | null;
        };
        subscribed_text?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribed_title?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribed_text?: (string | null) | {
          [key: string]: string | null;
        };
        confirm_again_text?: (string | null) | {
          [key: string]: string | null;
        };
        stale_text?: (string | null) | {
          [key: string]: string | null;
        };
        already_title?: (string | null) | {
          [key: string]: string | null;
        };
        already_text?: (string | null) | {
          [key: string]: string | null;
        };
        not_in_effect_text?: (string | null) | {
          [key: string]: string | null;
        };
        not_in_effect?: (string | null) | {
          [key: string]: string | null;
        };
        lapsed?: (string | null) | {
          [key: string]: string | null;
        };
        unknown_user_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_others_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_unticked_text?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribe_listed_button?: (string | null) | {
          [key: string]: string | null;
        };
        undo_text?: (string | null) | {
          [key: string]: string | null;
        };
        resubscribe_button?: (string | null) | {
          [key: string]: string | null;
        };
        undo_button?: (string | null) | {
          [key: string]: string | null;
        };
        reason_title?: (string | null) | {
          [key: string]: string | null;
        };
        reason_too_many?: (string | null) | {
          [key: string]: string | null;
        };
        reason_not_relevant?: (string | null) | {
          [key: string]: string | null;
        };
        reason_never_signed_up?: (string | null) | {
          [key: string]: string | null;
        };
        reason_other?: (string | null) | {
          [key: string]: string | null;
        };
        reason_button?: (string | null) | {
          [key: string]: string | null;
        };
        reason_saved_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_brand_text?: (string | null) | {
          [key: string]: string | null;
        };
        signup_title?: (string | null) | {
          [key: string]: string | null;
        };
        signup_text?: (string | null) | {
          [key: string]: string | null;
        };
        signup_button?: (string | null) | {
          [key: string]: string | null;
        };
        request_text?: (string | null) | {
          [key: string]: string | null;
        };
        request_button?: (string | null) | {
          [key: string]: string | null;
        };
        form_email?: (string | null) | {
          [key: string]: string | null;
        };
        form_sent_title?: (string | null) | {
          [key: string]: string | null;
        };
        form_sent_text?: (string | null) | {
          [key: string]: string | null;
        };
        form_address_text?: (string | null) | {
          [key: string]: string | null;
        };
        form_choose_text?: (string | null) | {
          [key: string]: string | null;
        };
        form_busy_text?: (string | null) | {
          [key: string]: string | null;
        };
        form_gone_text?: (string | null) | {
          [key: string]: string | null;
        };
        mail_confirm_subject?: (string | null) | {
          [key: string]: string | null;
        };
        mail_confirm_text?: (string | null) | {
          [key: string]: string | null;
        };
        mail_preferences_subject?: (string | null) | {
          [key: string]: string | null;
        };
        mail_preferences_text?: (string | null) | {
          [key: string]: string | null;
        };
        mail_ignore_text?: (string | null) | {
          [key: string]: string | null;
        };
      } | null;
      /** @description The purposes that the preference page lists, in order. Empty: the whole catalogue. */
      purposes_id?: string[] | null;
      /** @description A digest link may open the preference page, which shows the user's choices. */
      allow_digest_preferences?: boolean;
      /** @description The sender of mail, as in `The Daily <hello@example.com>`. Default: `ASSENT_MAIL_FROM`. */
      mail_from?: string | null;
      /** @description Where answers to mail go. */
      reply_to?: string | null;
      name?: string;
      /** @description Set by Assent. */
      id?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at?: string;
    };
    CataloguePurpose: {
      /** @description Generated unless given on creation. Cannot be changed. */
      id: string;
      organization_id: string;
      metadata?: {
        [key: string]: unknown;
      } | null;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at: string;
      /** @description Further IDs that events may use for it. */
      namespaces?: {
        [key: string]: unknown;
      } | null;
      /** @description Its number in consent strings: `null` until it is first encoded or given one. Cannot be changed. */
      numeric_id: number | null;
      /** @description Its name. */
      description: string | {
        [key: string]: string | null;
      };
      /** @description The long text. */
      details: string | {
        [key: string]: string | null;
      };
      enabled_status_description?: (string | null) | {
        [key: string]: string | null;
      };
      disabled_status_description?: (string | null) | {
        [key: string]: string | null;
      };
      /** @description Default: `purpose`. */
      type?: string;
      reference?: string | null;
      regulations_id?: string[];
      /** @description The preferences that belong to it, in order. */
      preferences_id?: string[];
      /** @description A grant lapses after this long. */
      lifetime_days?: number | null;
      /** @description With a change of wording: grants under earlier versions lapse now. */
      requires_new_consent?: boolean;
      /** @description Set by Assent: the version of its wording. */
      version: number;
    };
    Channel: {
      /** @example sms */
      id: string;
      /** @description `null` means that no choice is made. */
      enabled?: boolean | null;
      metadata?: {
        [key: string]: unknown;
      } | null;
    };
    CheckInput: {
      organization_id?: string;
      /**
       * @description By any of its names.
       * @example newsletter
       */
      purpose: string;
      /**
       * @description Default: gdpr.
       * @example gdpr
       */
      regulation?: string;
      /** @description The person must have enabled this channel too. */
      channel?: string;
      /** @description The preference that must hold `value`. Default: any of the purpose. */
      preference?: string;
      /** @description The person must have picked this value of a preference too. */
      value?: string;
      /** @description Another name for `preference`. */
      preference_id?: string;
      /** @description Another name for `value`. */
      preference_value?: string;
      organization_user_ids: string[];
    };
    CheckResult: {
      organization_user_id: string;
      allowed: boolean;
      /** @enum {string} */
      reason: "granted" | "refused" | "no_choice" | "pending" | "expired" | "unknown_user" | "suppressed";
    };
    CheckResults: {
      /** @description In the order asked. */
      data: components["schemas"]["CheckResult"][];
    };
    ChoiceGroups: {
      purposes?: components["schemas"]["ChoiceLists"];
      /** @description Under legitimate interest. */
      purposes_li?: components["schemas"]["ChoiceLists"];
      vendors?: components["schemas"]["ChoiceLists"];
      /** @description Under legitimate interest. */
      vendors_li?: components["schemas"]["ChoiceLists"];
    };
    ChoiceLists: {
      enabled?: string[];
      disabled?: string[];
    };
    Comparison: {
      /** @enum {string} */
      status: "running" | "done" | "awaiting_approval" | "failed";
      repair: boolean;
      /** @description A repair waits, or would wait, for `approve`. */
      needs_approval: boolean;
      /** @description How many the tool has subscribed to the list. */
      subscribed: number;
      counts: components["schemas"]["DifferenceCounts"];
      /** @description Why it failed. */
      error: string | null;
      /** Format: date-time */
      started_at: string;
      /** Format: date-time */
      finished_at: string | null;
    };
    ComparisonInput: {
      organization_id?: string;
      /** @description Also mend what differs. */
      repair?: boolean;
      /** @description Repair even what would wait for approval. */
      approve?: boolean;
    };
    ComparisonResult: {
      /** @enum {string} */
      status: "running" | "done" | "awaiting_approval" | "failed";
      repair: boolean;
      /** @description A repair waits, or would wait, for `approve`. */
      needs_approval: boolean;
      /** @description How many the tool has subscribed to the list. */
      subscribed: number;
      counts: components["schemas"]["DifferenceCounts"];
      /** @description Why it failed. */
      error: string | null;
      /** Format: date-time */
      started_at: string;
      /** Format: date-time */
      finished_at: string | null;
      /** @description The first 100. */
      differences: components["schemas"]["ConnectorContact"][];
      /** @description For the rest: the `$cursor` of `GET /v1/connectors/{id}/differences`. */
      cursor: string | null;
    };
    ConfirmationInput: {
      organization_id?: string;
      /** @description Whose look and purposes. Default: `/v1/link-pages`. */
      brand_id?: string;
      language?: string;
      /** @description Of the link, in seconds. Default: 7 days. */
      lifetime?: number;
      /**
       * Format: uri
       * @description Where the person goes once they have confirmed.
       */
      redirect_url?: string;
    };
    Connector: {
      id: string;
      organization_id: string;
      /** @enum {string} */
      type: "mailchimp" | "brevo" | "listmonk";
      purpose: string;
      regulation: string;
      list_id: string;
      base_url: string;
      /** @description Where the tool's webhook points. `null` for listmonk, which is polled. */
      inbound_url: string | null;
      /** @description The tool's fields for the unsubscribe link and the preference link. */
      link_fields: string[];
      /** @description Whether an opt-in that the tool has had confirmed counts as a grant, for someone who has made no choice. */
      trust_opt_ins: boolean;
      paused: boolean;
      /** @description Why Assent paused it. `null` if you did. */
      paused_reason: string | null;
      /** @description Why its fields or its webhook are not set up, or its last poll failed. */
      problem: string | null;
      /**
       * Format: date-time
       * @description When nothing was last known to be waiting, or in need of repair.
       */
      agreed_at: string | null;
      /** @description `null` while it cannot be counted. */
      backlog: {
        /** @description Addresses that wait to be brought up to date. */
        waiting: number;
        /**
         * Format: date-time
         * @description Since when the oldest of them has waited.
         */
        waiting_since: string | null;
        /** @description Addresses for which the tool will not do what it was asked. */
        refused: number;
      } | null;
      /** @description The latest. */
      comparison: {
        /** @enum {string} */
        status: "running" | "done" | "awaiting_approval" | "failed";
        repair: boolean;
        /** @description A repair waits, or would wait, for `approve`. */
        needs_approval: boolean;
        /** @description How many the tool has subscribed to the list. */
        subscribed: number;
        counts: components["schemas"]["DifferenceCounts"];
        /** @description Why it failed. */
        error: string | null;
        /** Format: date-time */
        started_at: string;
        /** Format: date-time */
        finished_at: string | null;
      } | null;
      /** Format: date-time */
      created_at: string;
    };
    ConnectorContact: {
      address: string;
      /** @description Whose choice decides. */
      organization_user_id: string | null;
      /**
       * @description What Assent says of the address.
       * @enum {string}
       */
      standing: "granted" | "refused" | "expired" | "no_choice" | "unknown" | "suppressed" | "moved" | "erased";
      /**
       * @description How the tool differed. See a comparison's `counts`.
       * @enum {string|null}
       */
      difference: "missing" | "granted_since" | "still_subscribed" | "erased" | "unsubscribed_there" | "undeliverable" | "opted_in" | "no_consent" | null;
      mended: boolean;
      /** @description What could not be done, and why. */
      problem: string | null;
      last_attempt: {
        /** Format: date-time */
        started_at: string;
        duration_ms: number;
        succeeded: boolean;
        /**
         * @description The receiver's HTTP status, if it answered.
         * @example 200
         */
        status: number | null;
        /** @description Why there was no answer. */
        error: string | null;
        /** @description The start of the response. */
        response: string | null;
      } | null;
      /** Format: date-time */
      next_attempt_at: string | null;
    };
    ConnectorInput: {
      organization_id?: string;
      /** @enum {string} */
      type: "mailchimp" | "brevo" | "listmonk";
      /** @description For listmonk, `<user>:<token>`. It is sealed, and never shown. */
      api_key: string;
      /**
       * Format: uri
       * @description Where listmonk runs, or another endpoint than the tool's usual one.
       */
      base_url?: string;
      purpose: string;
      /**
       * @description Default: gdpr.
       * @example gdpr
       */
      regulation?: string;
      list_id: string;
      /** @description Whether an opt-in that the tool has had confirmed counts as a grant, for someone who has made no choice. */
      trust_opt_ins?: boolean;
      /** @description Changes nothing in the tool until it is resumed. It can be compared. */
      paused?: boolean;
    };
    ConnectorPatch: {
      organization_id?: string;
      /** @description For listmonk, `<user>:<token>`. It is sealed, and never shown. */
      api_key?: string;
      /** @description Whether an opt-in that the tool has had confirmed counts as a grant, for someone who has made no choice. */
      trust_opt_ins?: boolean;
      paused?: boolean;
    };
    ConsentEvent: {
      /** @description Give your own to make retries safe. */
      id: string;
      organization_id: string;
      /**
       * Format: date-time
       * @description When the choice was made. With no zone, UTC.
       */
      created_at: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at: string;
      /**
       * Format: date-time
       * @description Set by Assent when a pending event is confirmed. It counts from then.
       */
      confirmed_at?: string;
      /** @description Set by Assent where refusals count from later than the event: times by `purposes/<id>` and the like, or `*` for all. */
      refusals_effective_at?: {
        [key: string]: unknown;
      };
      /** @enum {string} */
      status: "confirmed" | "pending_approval";
      /** @example gdpr */
      regulation: string;
      user: components["schemas"]["StoredEventUser"];
      consents: components["schemas"]["Consents"];
      metadata: {
        [key: string]: unknown;
      };
      /** @description Who acted for the user. */
      delegate?: {
        id: string;
        name?: string;
        metadata?: {
          [key: string]: unknown;
        };
      } | null;
      /** @description Where the choice was made. Links and devices set `type`. */
      source?: {
        [key: string]: unknown;
      };
      /** @description Makes the event pending unless `status` is given. For a mail, see `send_validation_emails`. */
      validation?: {
        [key: string]: unknown;
      };
      /** @description The files that prove the choice. */
      proofs_id?: string[];
    };
    ConsentStatus: {
      purposes: components["schemas"]["Purpose"][];
      channels: components["schemas"]["Channel"][];
      vendors: components["schemas"]["VendorStatus"];
      /** @description An IAB TCF string, stored as it is. */
      tcfcs?: string | null;
      /** @description An IAB GPP string, stored as it is. */
      gpp_string?: string | null;
      /**
       * Format: date-time
       * @description Kept on the event. It does not date the choices: `created_at` does.
       */
      updated_at?: string;
    };
    ConsentString: {
      consent_string: string;
    };
    ConsentToken: {
      organization_id: string;
      organization_user_id: string;
      /** @description In seconds. Default: 900. */
      lifetime: number;
      /** @description Lives only in the token, where its holder can read it. */
      metadata?: {
        [key: string]: unknown;
      };
      /** @description Metadata for every event created with the token. */
      event?: components["schemas"]["EventStamp"];
      /** @description Copied onto every event created with the token. */
      delegate?: components["schemas"]["Delegate"];
      /** @description Makes events pending. For a mail, see `send_validation_emails`. */
      validation?: {
        [key: string]: unknown;
      };
      /** @description An enabled one makes events pending. */
      validations?: {
        [key: string]: {
          enabled?: boolean;
          approval?: boolean;
        } | null;
      };
      /** @description Without `write`, the token only reads. */
      permissions?: ("read" | "write")[];
      id_token: string;
    };
    ConsentTokenInput: {
      organization_id?: string;
      organization_user_id: string;
      /** @description In seconds. Default: 900. */
      lifetime?: number;
      /** @description Lives only in the token, where its holder can read it. */
      metadata?: {
        [key: string]: unknown;
      };
      /** @description Metadata for every event created with the token. */
      event?: components["schemas"]["EventStamp"];
      /** @description Copied onto every event created with the token. */
      delegate?: components["schemas"]["Delegate"];
      /** @description Makes events pending. For a mail, see `send_validation_emails`. */
      validation?: {
        [key: string]: unknown;
      };
      /** @description An enabled one makes events pending. */
      validations?: {
        [key: string]: {
          enabled?: boolean;
          approval?: boolean;
        } | null;
      };
      /** @description Without `write`, the token only reads. */
      permissions?: ("read" | "write")[];
    };
    Consents: {
      purposes?: components["schemas"]["Purpose"][];
      channels?: components["schemas"]["Channel"][];
      vendors?: components["schemas"]["Vendors"];
      /** @description An IAB TCF string, stored as it is. */
      tcfcs?: string | null;
      /** @description An IAB GPP string, stored as it is. */
      gpp_string?: string | null;
      /**
       * Format: date-time
       * @description Kept on the event. It does not date the choices: `created_at` does.
       */
      updated_at?: string;
    };
    ConsistencyProof: {
      from: number;
      to: number;
      /** @description The hashes of RFC 9162, section 2.1.4, in base64. */
      proof: string[];
    };
    DayStats: {
      /** @description How often someone said yes whose grant did not stand already. */
      grants: number;
      /** @description How often someone said no who had not already, or cleared a grant. */
      withdrawals: number;
      /** @description Those of the withdrawals that followed no grant. */
      first_refusals: number;
      /** @description In the `timezone` that was asked for, or in UTC. */
      date: string;
    };
    DeadLetterCount: {
      /** @description How many dead deliveries this applied to. */
      count: number;
    };
    DeadLetterSelection: {
      /** @description Leave it out for all dead deliveries. */
      delivery_ids?: string[];
    };
    DecodeInput: {
      consent_string: string;
      organization_id?: string;
    };
    DecodedField: {
      key: string;
      /** @description The field's first bit. */
      offset: number;
      usedEncoder?: string;
    };
    DecodedStatus: {
      user_id: string;
      /** Format: date-time */
      created: string;
      /** Format: date-time */
      updated: string;
      /** @description Version 2 only. */
      regulation_id?: number;
      /** Format: date-time */
      sync?: string;
      purposes_optin: components["schemas"]["NumberedChoices"];
      purposes_optout: components["schemas"]["NumberedChoices"];
      vendors_optin: components["schemas"]["NumberedChoices"];
      vendors_optout: components["schemas"]["NumberedChoices"];
    };
    DecodedString: {
      version: number;
      status: components["schemas"]["DecodedStatus"];
      envelope: components["schemas"]["Envelope"];
      logs: components["schemas"]["DecodedField"][];
      /** @description The organization's IDs by number. */
      names: components["schemas"]["NamesByNumber"];
    };
    Delegate: {
      id: string;
      name?: string;
      metadata?: {
        [key: string]: unknown;
      };
    };
    Delivery: {
      /** @description Sent as `webhook-id`. */
      id: string;
      /** @enum {string} */
      type: "event.created" | "event.updated" | "event.deleted" | "user.created" | "user.updated" | "user.deleted";
      /** @enum {string} */
      status: "pending" | "delivered" | "dead";
      /** @description Sent as `webhook-sequence`. */
      sequence: number;
      /** @description Of the request that made the change. */
      request_id: string;
      attempt_count: number;
      last_attempt: {
        /** Format: date-time */
        started_at: string;
        duration_ms: number;
        succeeded: boolean;
        /**
         * @description The receiver's HTTP status, if it answered.
         * @example 200
         */
        status: number | null;
        /** @description Why there was no answer. */
        error: string | null;
        /** @description The start of the response. */
        response: string | null;
      } | null;
      /**
       * Format: date-time
       * @description The earliest. It also waits for the user's earlier deliveries.
       */
      next_attempt_at: string | null;
      /** Format: date-time */
      created_at: string;
      /** Format: date-time */
      finished_at: string | null;
      /** @description The user was erased, and the payload and the receiver's replies have been wiped. Of a pending delivery they are withheld until then. */
      erased: boolean;
    };
    DeliveryDetail: {
      /** @description Sent as `webhook-id`. */
      id: string;
      /** @enum {string} */
      type: "event.created" | "event.updated" | "event.deleted" | "user.created" | "user.updated" | "user.deleted";
      /** @enum {string} */
      status: "pending" | "delivered" | "dead";
      /** @description Sent as `webhook-sequence`. */
      sequence: number;
      /** @description Of the request that made the change. */
      request_id: string;
      attempt_count: number;
      last_attempt: {
        /** Format: date-time */
        started_at: string;
        duration_ms: number;
        succeeded: boolean;
        /**
         * @description The receiver's HTTP status, if it answered.
         * @example 200
         */
        status: number | null;
        /** @description Why there was no answer. */
        error: string | null;
        /** @description The start of the response. */
        response: string | null;
      } | null;
      /**
       * Format: date-time
       * @description The earliest. It also waits for the user's earlier deliveries.
       */
      next_attempt_at: string | null;
      /** Format: date-time */
      created_at: string;
      /** Format: date-time */
      finished_at: string | null;
      /** @description The user was erased, and the payload and the receiver's replies have been wiped. Of a pending delivery they are withheld until then. */
      erased: boolean;
      /** @description The change, before any flattening. */
      payload: {
        [key: string]: unknown;
      };
      /** @description The last 50, oldest first. */
      attempts: components["schemas"]["Attempt"][];
    };
    DeviceEventInput: {
      source?: components["schemas"]["DeviceSource"];
      user: components["schemas"]["DeviceUser"];
      /**
       * Format: date-time
       * @description Now, by the device's clock. With it, a wrong clock does no harm.
       */
      sent_at?: string;
      /**
       * Format: date-time
       * @description In a sync: grants made before this are listed in `expired` too.
       */
      ignore_before?: string;
      /** @description `consent.given` or `sync.acknowledged`. Any other is ignored. */
      type: string;
      /** @description The same on every sending of the event. */
      id?: string;
      /**
       * Format: date-time
       * @description By the device's clock. Default: `user.token.updated`.
       */
      created_at?: string;
      /** @description The choices. A device that sends its whole state adds `previous_purposes` and so on. */
      parameters?: components["schemas"]["DeviceParameters"];
    };
    DeviceEventResults: {
      /** @description One for each event, in order. */
      results: components["schemas"]["EventOutcome"][];
    };
    DeviceParameters: {
      purposes?: components["schemas"]["ChoiceLists"];
      /** @description Under legitimate interest. */
      purposes_li?: components["schemas"]["ChoiceLists"];
      vendors?: components["schemas"]["ChoiceLists"];
      /** @description Under legitimate interest. */
      vendors_li?: components["schemas"]["ChoiceLists"];
      /** @description What the person read, by purpose. */
      wording?: {
        [key: string]: unknown;
      };
      /**
       * @description With `refusal`, a grant of something that the user has refused changes nothing.
       * @enum {string}
       */
      on_conflict?: "latest" | "refusal";
    };
    DeviceSource: {
      /** @description The organization's public key. Required, unless `key` is in the query. */
      key?: string;
      /** @example sdk-web */
      type?: string;
      domain?: string;
    };
    DeviceToken: {
      purposes?: components["schemas"]["ChoiceLists"];
      /** @description Under legitimate interest. */
      purposes_li?: components["schemas"]["ChoiceLists"];
      vendors?: components["schemas"]["ChoiceLists"];
      /** @description Under legitimate interest. */
      vendors_li?: components["schemas"]["ChoiceLists"];
      /**
       * Format: date-time
       * @description The device's latest choice, by its own clock.
       */
      updated?: string;
    };
    DeviceUser: {
      /** @description The device's ID. This or `organization_user_id` is required. */
      id?: string;
      organization_user_id?: string;
      /** @enum {string} */
      organization_user_id_algorithm?: "hash-md5" | "hash-sha1" | "hash-sha256" | "hmac-sha1" | "hmac-sha256";
      /** @description The secret's ID. */
      organization_user_id_sid?: string;
      /** @description In hex. */
      organization_user_id_digest?: string;
      organization_user_id_salt?: string;
      /** @description Unix time in seconds. */
      organization_user_id_exp?: number;
      /** @description Default: gdpr. */
      regs?: string[];
      /** @example FR */
      country?: string;
      /** @description The status on the device. */
      token?: components["schemas"]["DeviceToken"];
    };
    DifferenceCounts: {
      /** @description May be mailed, and not on the list. A repair subscribes them. */
      missing: number;
      /** @description Unsubscribed there, and has granted since. A repair subscribes them again. */
      granted_since: number;
      /** @description Must not be mailed, and subscribed there. A repair unsubscribes them. */
      still_subscribed: number;
      /** @description Erased here. A repair deletes them there. */
      erased: number;
      /** @description Unsubscribed there. A repair stores the refusal. */
      unsubscribed_there: number;
      /** @description Bounced or complained there. A repair puts them on the do-not-contact list. */
      undeliverable: number;
      /** @description Confirmed an opt-in in a tool that is trusted. A repair stores the grant. */
      opted_in: number;
      /** @description Subscribed there, with no choice here. It is only reported. */
      no_consent: number;
    };
    EncodeInput: {
      version: number;
      /** @description As `encodeDCS` takes it, or as decoding gives it. */
      status: {
        [key: string]: unknown;
      };
      /** @description `schemaOverrides` limits the encodings of a section. */
      options?: {
        [key: string]: unknown;
      };
      organization_id?: string;
    };
    Envelope: {
      /** @description The consent string itself. */
      core: string;
      slots: string[];
      deviceId: string | null;
      organizationUserId: string | null;
      signature: string | null;
      /**
       * @description A signature is never verified.
       * @enum {string}
       */
      signatureStatus: "absent" | "unverified";
    };
    Error: {
      /** @description The HTTP status. */
      code: number;
      name: string;
      message: string;
      /** @description What is wrong, by field. */
      errors: {
        [key: string]: string;
      };
    };
    /** @description An event was stored, pending or not. */
    EventCreated: {
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: "event.created";
      parameters: {
        entity: components["schemas"]["ConsentEvent"];
      };
      regulation?: string;
    };
    /** @description An event was deleted. */
    EventDeleted: {
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: "event.deleted";
      parameters: {
        entity: components["schemas"]["ConsentEvent"];
      };
      regulation?: string;
    };
    EventInput: {
      /** @description Give your own to make retries safe. */
      id?: string;
      organization_id?: string;
      /**
       * Format: date-time
       * @description When the choice was made. With no zone, UTC.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent when a pending event is confirmed. It counts from then.
       */
      confirmed_at?: string;
      /** @description Set by Assent where refusals count from later than the event: times by `purposes/<id>` and the like, or `*` for all. */
      refusals_effective_at?: {
        [key: string]: unknown;
      };
      /** @enum {string} */
      status?: "confirmed" | "pending_approval";
      /** @example gdpr */
      regulation?: string;
      user?: components["schemas"]["EventUser"];
      consents?: components["schemas"]["Consents"];
      metadata?: {
        [key: string]: unknown;
      };
      /** @description Who acted for the user. */
      delegate?: {
        id: string;
        name?: string;
        metadata?: {
          [key: string]: unknown;
        };
      } | null;
      /** @description Where the choice was made. Links and devices set `type`. */
      source?: {
        [key: string]: unknown;
      };
      /** @description Makes the event pending unless `status` is given. For a mail, see `send_validation_emails`. */
      validation?: {
        [key: string]: unknown;
      };
      /** @description The same as `user.organization_user_id`. */
      organization_user_id?: string;
      /** @description Files to store and add to `proofs_id`. Each is a PDF, PNG, JPG, GIF, DOC, DOCX or MSG, as a base64 data URI of at most 15 MB. */
      proofs?: string[];
      /** @description Files that are stored already. */
      proofs_id?: string[];
    };
    EventOutcome: {
      /** @enum {string} */
      status: "stored" | "duplicate" | "ignored" | "refused";
      /** @description Why it was refused. */
      error?: {
        [key: string]: unknown;
      };
      /** @description With `on_conflict: refusal`: a stored choice said otherwise. */
      conflict?: boolean;
    };
    EventPatch: {
      /** @description Give your own to make retries safe. */
      id?: string;
      organization_id?: string;
      /**
       * Format: date-time
       * @description When the choice was made. With no zone, UTC.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent when a pending event is confirmed. It counts from then.
       */
      confirmed_at?: string;
      /** @description Set by Assent where refusals count from later than the event: times by `purposes/<id>` and the like, or `*` for all. */
      refusals_effective_at?: {
        [key: string]: unknown;
      };
      /** @enum {string} */
      status?: "confirmed" | "pending_approval";
      /** @example gdpr */
      regulation?: string;
      user?: components["schemas"]["EventUser"];
      consents?: components["schemas"]["Consents"];
      metadata?: {
        [key: string]: unknown;
      };
      /** @description Who acted for the user. */
      delegate?: {
        id: string;
        name?: string;
        metadata?: {
          [key: string]: unknown;
        };
      } | null;
      /** @description Where the choice was made. Links and devices set `type`. */
      source?: {
        [key: string]: unknown;
      };
      /** @description Makes the event pending unless `status` is given. For a mail, see `send_validation_emails`. */
      validation?: {
        [key: string]: unknown;
      };
      /** @description Files to store and add to `proofs_id`. Each is a PDF, PNG, JPG, GIF, DOC, DOCX or MSG, as a base64 data URI of at most 15 MB. */
      proofs?: string[];
      /** @description Files that are stored already. */
      proofs_id?: string[];
    };
    EventResult: {
      /** @description What the event would have got by itself. After a 503, send it again. */
      status: number;
      /** @description If it is stored. */
      event?: components["schemas"]["ConsentEvent"];
      /** @description If it is not: `code`, `name`, `message` and `errors`. */
      error?: {
        [key: string]: unknown;
      };
      /** @description Codes, as in `Assent-Warning`. */
      warnings: string[];
    };
    EventStamp: {
      metadata?: {
        [key: string]: unknown;
      };
      user?: components["schemas"]["UserStamp"];
    };
    /** @description An event was confirmed or edited. `source` is the patch. */
    EventUpdated: {
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: "event.updated";
      parameters: {
        source: components["schemas"]["EventPatch"];
        old_entity: components["schemas"]["ConsentEvent"];
        new_entity: components["schemas"]["ConsentEvent"];
      };
      regulation?: string;
    };
    EventUser: {
      /** @description Assent's ID for the user, or a device ID. */
      id?: string;
      /**
       * @description Your own ID for the user.
       * @example crm-77
       */
      organization_user_id?: string;
      organization_user_id_type?: string;
      /** @description Merged into the user's metadata by top-level key. */
      metadata?: {
        [key: string]: unknown;
      };
      /** @example FR */
      country?: string;
      /** @example FR */
      last_seen_country?: string;
      email?: string;
      phone?: string;
    };
    /** @description With `flatten`, the entity becomes keys that begin with `parameters__`. */
    FlatWebhookMessage: {
      /** @enum {string} */
      type: "event.created" | "event.updated" | "event.deleted" | "user.created" | "user.updated" | "user.deleted" | "webhook.test";
      regulation?: string;
      /** @description Some parts were too large, and stay nested. */
      partly_flattened?: boolean;
    } & {
      [key: string]: unknown;
    };
    Form: {
      organization_id: string;
      /**
       * @description Cannot be changed.
       * @enum {string}
       */
      type: "signup" | "preferences";
      name: string;
      /** @description What a sign-up asks for, in order. For `preferences`: what the page lists. Default: the brand's. */
      purposes_id: string[];
      /** @description `null`: the default brand. */
      brand_id: string | null;
      /** @example gdpr */
      regulation: string;
      /** @description Set by Assent. */
      id: string;
      /**
       * Format: uri
       * @description Set by Assent: the page, and where a form on your own site posts to.
       */
      url: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at: string;
    };
    FormHtml: {
      /** @description A plain form for your own site. It names the wording that it shows. */
      html: string;
    };
    FormInput: {
      organization_id?: string;
      /**
       * @description `signup` mails a link that confirms; `preferences`, one to the preference page.
       * @enum {string}
       */
      type: "signup" | "preferences";
      /** @description For you. Visitors do not see it. */
      name: string;
      /** @description What a sign-up asks for, in order. For `preferences`: what the page lists. Default: the brand's. */
      purposes_id?: string[];
      /** @description Whose look and purposes. Default: `/v1/link-pages`. */
      brand_id?: string;
      /**
       * @description Default: `gdpr`.
       * @example gdpr
       */
      regulation?: string;
    };
    FormPatch: {
      organization_id?: string;
      /**
       * @description Cannot be changed.
       * @enum {string}
       */
      type?: "signup" | "preferences";
      name?: string;
      /** @description What a sign-up asks for, in order. For `preferences`: what the page lists. Default: the brand's. */
      purposes_id?: string[];
      /** @description `null`: the default brand. */
      brand_id?: string | null;
      /** @example gdpr */
      regulation?: string;
      /** @description Set by Assent. */
      id?: string;
      /**
       * Format: uri
       * @description Set by Assent: the page, and where a form on your own site posts to.
       */
      url?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at?: string;
    };
    FormPreviewInput: {
      language?: string;
      /** @description It is not stored. */
      form: components["schemas"]["FormInput"];
    };
    HistoryEntry: {
      /** @enum {string} */
      type: "event.created" | "event.confirmed" | "event.updated" | "event.deleted" | "user.created" | "user.updated" | "user.renamed" | "user.merged";
      /**
       * Format: date-time
       * @description The date that a new event gives itself. For anything else, `received_at`.
       */
      claimed_at: string;
      /**
       * Format: date-time
       * @description By Assent's clock.
       */
      received_at: string;
      /**
       * Format: date-time
       * @description When the event counts from. `null` while it is pending.
       */
      effective_at?: string | null;
      actor: components["schemas"]["Actor"];
      /** @description Their IDs just after it. */
      user: components["schemas"]["Person"];
      /** @description The event as it was just after. */
      event?: components["schemas"]["ConsentEvent"];
      /** @description The event before it was edited, confirmed or deleted. */
      previous_event?: components["schemas"]["ConsentEvent"];
      /** @description In a rename. */
      previous_organization_user_id?: string | null;
      /** @description In a merge: the user who went into this one. */
      merged_user?: components["schemas"]["Person"];
      /** @description What it changed in the status. */
      changes: components["schemas"]["StatusChange"][];
      wording: components["schemas"]["AgreedWording"][];
      /** @description So many of the last wordings lack their texts, which passed 2 MB. */
      wording_left_out?: number;
      /** @description No subscriber was told. */
      integrations_disabled?: boolean;
      /** @description A release that kept no history wrote it. Earlier edits of it are not known. */
      before_upgrade?: boolean;
      /** @description It was found in the database, and no release is known to have written it. */
      unexplained?: boolean;
      /**
       * Format: date-time
       * @description With either of those two: when it entered the history.
       */
      logged_at?: string;
    };
    HourlyCounts: {
      pending: number;
      delivered: number;
      dead: number;
      /** Format: date-time */
      hour: string;
    };
    IdInUse: {
      /** @enum {string} */
      kind: "purpose" | "partner" | "preference" | "value";
      id: string;
      /** @description For a value: its preference. */
      preference_id?: string;
      /** @description How many of the users that this page covers have it. */
      users: number;
    };
    Import: {
      id: string;
      /**
       * @description It can be run when it is `ready`, and no question blocks it.
       * @enum {string}
       */
      status: "reading" | "ready" | "running" | "done" | "stopped" | "failed" | "abandoned" | "undoing" | "undone";
      /** @enum {string} */
      source: "api" | "command";
      /** @enum {string} */
      format: "csv" | "jsonl" | "didomi";
      file_name: string | null;
      options: components["schemas"]["ImportOptions"];
      /** @description It grows whenever the options change. */
      version: number;
      progress: components["schemas"]["ImportProgress"];
      counts: components["schemas"]["ImportCounts"];
      /** @description How many rows got each warning. */
      warnings: {
        [key: string]: unknown;
      };
      /** @description Not in the list of imports. */
      preview?: components["schemas"]["ImportPreview"];
      /** @description In the answer to an undo with `dry_run`. */
      undo_preview?: components["schemas"]["UndoPreview"];
      /** @description Why it failed. */
      error: string | null;
      /** Format: date-time */
      created_at: string;
      /** Format: date-time */
      finished_at: string | null;
    };
    ImportColumn: {
      heading: string;
      /** @enum {string} */
      role: "id" | "address" | "status" | "do_not_mail" | "date" | "grant_date" | "refusal_date" | "detail" | "unused";
      /**
       * @description For a column of yes and no: how yes was read.
       * @enum {string}
       */
      yes_means?: "subscribed" | "unsubscribed";
    };
    ImportCounts: {
      grants: number;
      refusals: number;
      /** @description Rows for the do-not-contact list, such as bounces. */
      suppressions: number;
      /** @description Rows that hold no choice. */
      skipped: number;
      /** @description Rows that are left out, because they are about someone who was erased. */
      erased: number;
      bad: number;
      /** @description Choices that have been stored so far. */
      stored: number;
      /** @description Choices that were there already. */
      present: number;
      /** @description Grants that give way to a newer refusal. */
      outranked: number;
      /** @description Earlier opt-ins of people who left, stored beside their refusals. */
      opt_ins: number;
      /** @description Events that an undo has taken back. */
      undone: number;
      /** @description Events that an undo has left, since they were edited, or another import has them too. */
      kept: number;
    };
    ImportEffects: {
      /** @description Who had no grant, and gets one. */
      subscribes: number;
      /** @description Whose grant it ends. */
      unsubscribes: number;
      /** @description Of those whom it subscribes: who had refused. */
      overturns: number;
    };
    ImportOptions: {
      /** @description What the list is about. Repeat it for several. */
      purpose?: string[];
      /**
       * @description In place of `purpose`: every row goes on the do-not-contact list, for this reason.
       * @enum {string|null}
       */
      suppress?: "bounce" | "complaint" | "manual" | null;
      /**
       * @description Default: gdpr.
       * @example gdpr
       */
      regulation?: string;
      /** @description The column of IDs. Default: `organization_user_id`, or else that of addresses. */
      column?: string | null;
      /** @description The column of statuses. With none, every row is a refusal. */
      status_column?: string | null;
      /** @description The status of every row: `subscribed`, `unsubscribed`, `bounced` or `skip`. */
      status?: string | null;
      /** @description What an unknown status means, as in `vip=subscribed`. */
      status_map?: string[];
      /**
       * @description What yes means in the column of statuses.
       * @enum {string|null}
       */
      yes_means?: "subscribed" | "unsubscribed" | null;
      /** @description Columns that say "do not mail" about this list. */
      heed_column?: string[];
      /** @description Columns that seem to say so, and are about something else. */
      ignore_column?: string[];
      /** @description The column that says when each choice was made. */
      date_column?: string | null;
      /** @description The same, for grants alone. */
      grant_date_column?: string | null;
      /** @description The same, for refusals alone. */
      refusal_date_column?: string | null;
      /** @description The date of every row that has none. */
      date?: string | null;
      /**
       * @description How to read 01/02/2024.
       * @enum {string|null}
       */
      date_order?: "dmy" | "mdy" | "ymd" | null;
      /** @description For times that name no zone, such as `Europe/Paris`. Default: UTC. */
      timezone?: string | null;
      /** @description Needed only for a legacy code page, such as `windows-1252`. */
      encoding?: string | null;
      /** @description Send webhooks and bus messages for what is stored. */
      notify?: boolean;
    };
    ImportPreview: {
      /** @description One, unless the file is a ZIP archive. */
      files: components["schemas"]["ImportedFile"][];
      questions: components["schemas"]["ImportQuestion"][];
      /** @description The first rows in plain words, until the import runs. */
      rows: string[];
      /** @description The first bad lines, likewise. */
      problems: string[];
      /** @description Once the whole file is read. It needs `read`. */
      effects?: components["schemas"]["ImportEffects"];
    };
    ImportProgress: {
      done: number;
      /** @description Rows, or 0 where that is not known. */
      total: number;
    };
    ImportQuestion: {
      text: string;
      /** @description The option that answers it. */
      option: string;
      /** @description The heading or the status that it is about. */
      about?: string;
      /** @description The import cannot run without an answer. Otherwise, some rows are bad lines without one. */
      blocks: boolean;
    };
    ImportRunInput: {
      /** @description That of the preview that you saw. A stale one is a 409. */
      version?: number;
      /** @description In place of the option of that name. */
      notify?: boolean;
    };
    ImportUndoInput: {
      /** @description Change nothing, and show who would become mailable. */
      dry_run?: boolean;
      /** @description With `dry_run`: that of the answer before. */
      cursor?: string;
    };
    ImportedFile: {
      name: string;
      columns: components["schemas"]["ImportColumn"][];
      /** @description What was assumed. */
      notes: string[];
      /** @description It has no status, and so its rows are taken for refusals. */
      assumes_refusals: boolean;
    };
    Integration: {
      /** Format: uri */
      url: string;
      description: string | null;
      /** @description None means all. */
      event_types: ("event.created" | "event.updated" | "event.deleted" | "user.created" | "user.updated" | "user.deleted")[] | null;
      /** @description None means all. */
      regulations: string[] | null;
      flatten: boolean;
      /** @description When retries fall, counted from the first attempt. `null`: 5, 15, 45, 120, 240 and 300. */
      retry_schedule_seconds: number[] | null;
      oauth: {
        /** Format: uri */
        token_url: string;
        client_id: string;
        /** @description Never shown. A change may leave it out, unless `token_url` changes. */
        client_secret?: string;
        scope?: string;
        /** @description More fields for the token request, as text. They are shown, so put no secret here. */
        params?: {
          [key: string]: unknown;
        };
      } | null;
      /** @description Sent with each request, and replaced as a whole. A value is shown as `********`, which keeps it when sent back, unless `url` moves to another origin. */
      headers: {
        [key: string]: unknown;
      } | null;
      /** @description Statuses that count as delivered, beside 2xx. Redirects are never followed. */
      success_statuses: number[] | null;
      /** @description A user's later changes wait behind their dead ones, and all go out when the receiver is back. */
      recover: boolean;
      /** @description While paused, deliveries are kept and none is attempted. */
      paused: boolean;
      /** @description Set by Assent, when it paused the webhook itself. */
      paused_reason: string | null;
      /**
       * Format: date-time
       * @description Set by Assent, while the receiver has asked it to wait.
       */
      waiting_until: string | null;
      /** @description Set by Assent. */
      id: string;
      organization_id: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at: string;
      /**
       * @description Shown only on creation and rotation.
       * @example whsec_…
       */
      signing_secret?: string;
      /** @enum {string} */
      type_id: "webhook-http";
      properties: components["schemas"]["IntegrationProperties"];
    };
    IntegrationAuthentication: {
      /**
       * Format: uri
       * @description The token URL.
       */
      url?: string;
      client_id?: string;
      client_secret?: string;
      scope?: string;
    };
    IntegrationInput: {
      organization_id?: string;
      /** @enum {string} */
      type_id: "webhook-http";
      name?: string;
      description?: string;
      properties: components["schemas"]["WebhookInput"];
      /** @description `{}` for no OAuth. */
      authentication?: components["schemas"]["IntegrationAuthentication"];
    };
    IntegrationProperties: {
      /** Format: uri */
      url: string;
    };
    LapsedGrants: {
      purposes: string[];
      vendors: string[];
    };
    Link: {
      organization_id: string;
      organization_user_id: string;
      /** @enum {string} */
      action: "event.create" | "event.update" | "preferences";
      /** @description As it was sent. */
      event: {
        [key: string]: unknown;
      };
      /**
       * @description For `preferences`: whose choices the page shows. Default: `gdpr`.
       * @example gdpr
       */
      regulation?: string;
      /** @description For `preferences`: the purposes that the page lists, and all that it can refuse. Default: the organization's. */
      purposes_id?: string[];
      /** @description The language of the link's pages. Default: the reader's. */
      language?: string;
      /** @description Whose look and purposes. Default: `/v1/link-pages`. */
      brand_id?: string;
      /** Format: uri */
      redirect_url?: string;
      /** @description In seconds. Default: 900. */
      lifetime: number;
      /** @description Show a button instead of acting when the link is opened. */
      confirm?: boolean;
      /** Format: uri */
      url: string;
      /**
       * Format: uri
       * @description Does the same as `url`, and fits a field of a mail tool.
       */
      short_url: string;
      /** Format: date-time */
      expires_at: string;
      /** @description The value of the `List-Unsubscribe` email header. Null if the link refuses nothing. */
      list_unsubscribe: string | null;
      /** @description The value of the `List-Unsubscribe-Post` email header. Null likewise. */
      list_unsubscribe_post: string | null;
    };
    LinkEvent: {
      /** @description Give your own to make retries safe. */
      id?: string;
      organization_id?: string;
      /**
       * Format: date-time
       * @description When the choice was made. With no zone, UTC.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent when a pending event is confirmed. It counts from then.
       */
      confirmed_at?: string;
      /** @description Set by Assent where refusals count from later than the event: times by `purposes/<id>` and the like, or `*` for all. */
      refusals_effective_at?: {
        [key: string]: unknown;
      };
      /** @enum {string} */
      status?: "confirmed" | "pending_approval";
      /** @example gdpr */
      regulation?: string;
      user?: components["schemas"]["EventUser"];
      consents?: components["schemas"]["Consents"];
      metadata?: {
        [key: string]: unknown;
      };
      /** @description Who acted for the user. */
      delegate?: {
        id: string;
        name?: string;
        metadata?: {
          [key: string]: unknown;
        };
      } | null;
      /** @description Where the choice was made. Links and devices set `type`. */
      source?: {
        [key: string]: unknown;
      };
      /** @description Makes the event pending unless `status` is given. For a mail, see `send_validation_emails`. */
      validation?: {
        [key: string]: unknown;
      };
      /** @description The same as `user.organization_user_id`. */
      organization_user_id?: string;
    };
    LinkInput: {
      organization_id?: string;
      organization_user_id: string;
      /** @enum {string} */
      action: "event.create" | "event.update" | "preferences";
      /** @description The event to create, or the `id` of an event and the fields to change in it. None for `preferences`. */
      event?: components["schemas"]["LinkEvent"];
      /**
       * @description For `preferences`: whose choices the page shows. Default: `gdpr`.
       * @example gdpr
       */
      regulation?: string;
      /** @description For `preferences`: the purposes that the page lists, and all that it can refuse. Default: the organization's. */
      purposes_id?: string[];
      /** @description The language of the link's pages. Default: the reader's. */
      language?: string;
      /** @description Whose look and purposes. Default: `/v1/link-pages`. */
      brand_id?: string;
      /** Format: uri */
      redirect_url?: string;
      /** @description In seconds. Default: 900. */
      lifetime?: number;
      /** @description Show a button instead of acting when the link is opened. */
      confirm?: boolean;
    };
    LinkPages: {
      organization_id: string;
      /** @description A PNG, JPEG, GIF, WebP or SVG image of at most 128 KB, as a `data:` URI. */
      logo: string | null;
      /** @description Of buttons and links. Where text would be hard to read in it, a darker shade is used. */
      color: string | null;
      /** Format: uri */
      privacy_policy_url: string | null;
      /** @description For readers whose own languages the pages lack. Default: `en`. */
      default_language: string;
      /** @description Your own texts. Keys and languages that a change leaves out stay, and `null` removes one. */
      texts: {
        confirm_title?: (string | null) | {
          [key: string]: string | null;
        };
        confirm_text?: (string | null) | {
          [key: string]: string | null;
        };
        confirm_button?: (string | null) | {
          [key: string]: string | null;
        };
        saved_title?: (string | null) | {
          [key: string]: string | null;
        };
        saved_text?: (string | null) | {
          [key: string]: string | null;
        };
        pending_text?: (string | null) | {
          [key: string]: string | null;
        };
        unchanged_title?: (string | null) | {
          [key: string]: string | null;
        };
        unchanged_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_title?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_empty_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_unknown_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_stale_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_link?: (string | null) | {
          [key: string]: string | null;
        };
        lapsed_text?: (string | null) | {
          [key: string]: string | null;
        };
        save_button?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribe_all_button?: (string | null) | {
          [key: string]: string | null;
        };
        error_title?: (string | null) | {
          [key: string]: string | null;
        };
        error_text?: (string | null) | {
          [key: string]: string | null;
        };
        error_temporary_text?: (string | null) | {
          [key: string]: string | null;
        };
        error_code?: (string | null) | {
          [key: string]: string | null;
        };
        subscribe?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribe?: (string | null) | {
          [key: string]: string | null;
        };
        subscribed?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribed?: (string | null) | {
          [key: string]: string | null;
        };
        allowed?: (string | null) | {
          [key: string]: string | null;
        };
        refused?: (string | null) | {
          [key: string]: string | null;
        };
        no_choice?: (string | null) | {
          [key: string]: string | null;
        };
        legitimate_interest?: (string | null) | {
          [key: string]: string | null;
        };
        privacy_policy?: (string | null) | {
          [key: string]: string | null;
        };
        subscribed_title?: (string | null) | {
          [key: string]: string | null;
        };
        subscribed_text?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribed_title?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribed_text?: (string | null) | {
          [key: string]: string | null;
        };
        confirm_again_text?: (string | null) | {
          [key: string]: string | null;
        };
        stale_text?: (string | null) | {
          [key: string]: string | null;
        };
        already_title?: (string | null) | {
          [key: string]: string | null;
        };
        already_text?: (string | null) | {
          [key: string]: string | null;
        };
        not_in_effect_text?: (string | null) | {
          [key: string]: string | null;
        };
        not_in_effect?: (string | null) | {
          [key: string]: string | null;
        };
        lapsed?: (string | null) | {
          [key: string]: string | null;
        };
        unknown_user_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_others_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_unticked_text?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribe_listed_button?: (string | null) | {
          [key: string]: string | null;
        };
        undo_text?: (string | null) | {
          [key: string]: string | null;
        };
        resubscribe_button?: (string | null) | {
          [key: string]: string | null;
        };
        undo_button?: (string | null) | {
          [key: string]: string | null;
        };
        reason_title?: (string | null) | {
          [key: string]: string | null;
        };
        reason_too_many?: (string | null) | {
          [key: string]: string | null;
        };
        reason_not_relevant?: (string | null) | {
          [key: string]: string | null;
        };
        reason_never_signed_up?: (string | null) | {
          [key: string]: string | null;
        };
        reason_other?: (string | null) | {
          [key: string]: string | null;
        };
        reason_button?: (string | null) | {
          [key: string]: string | null;
        };
        reason_saved_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_brand_text?: (string | null) | {
          [key: string]: string | null;
        };
        signup_title?: (string | null) | {
          [key: string]: string | null;
        };
        signup_text?: (string | null) | {
          [key: string]: string | null;
        };
        signup_button?: (string | null) | {
          [key: string]: string | null;
        };
        request_text?: (string | null) | {
          [key: string]: string | null;
        };
        request_button?: (string | null) | {
          [key: string]: string | null;
        };
        form_email?: (string | null) | {
          [key: string]: string | null;
        };
        form_sent_title?: (string | null) | {
          [key: string]: string | null;
        };
        form_sent_text?: (string | null) | {
          [key: string]: string | null;
        };
        form_address_text?: (string | null) | {
          [key: string]: string | null;
        };
        form_choose_text?: (string | null) | {
          [key: string]: string | null;
        };
        form_busy_text?: (string | null) | {
          [key: string]: string | null;
        };
        form_gone_text?: (string | null) | {
          [key: string]: string | null;
        };
        mail_confirm_subject?: (string | null) | {
          [key: string]: string | null;
        };
        mail_confirm_text?: (string | null) | {
          [key: string]: string | null;
        };
        mail_preferences_subject?: (string | null) | {
          [key: string]: string | null;
        };
        mail_preferences_text?: (string | null) | {
          [key: string]: string | null;
        };
        mail_ignore_text?: (string | null) | {
          [key: string]: string | null;
        };
      } | null;
      /** @description The purposes that the preference page lists, in order. Empty: the whole catalogue. */
      purposes_id: string[] | null;
      /** @description A digest link may open the preference page, which shows the user's choices. */
      allow_digest_preferences: boolean;
      /** @description The sender of mail, as in `The Daily <hello@example.com>`. Default: `ASSENT_MAIL_FROM`. */
      mail_from?: string | null;
      /** @description Where answers to mail go. */
      reply_to?: string | null;
    };
    LinkPagesPatch: {
      organization_id?: string;
      /** @description A PNG, JPEG, GIF, WebP or SVG image of at most 128 KB, as a `data:` URI. */
      logo?: string | null;
      /** @description Of buttons and links. Where text would be hard to read in it, a darker shade is used. */
      color?: string | null;
      /** Format: uri */
      privacy_policy_url?: string | null;
      /** @description For readers whose own languages the pages lack. Default: `en`. */
      default_language?: string;
      /** @description Your own texts. Keys and languages that a change leaves out stay, and `null` removes one. */
      texts?: {
        confirm_title?: (string | null) | {
          [key: string]: string | null;
        };
        confirm_text?: (string | null) | {
          [key: string]: string | null;
        };
        confirm_button?: (string | null) | {
          [key: string]: string | null;
        };
        saved_title?: (string | null) | {
          [key: string]: string | null;
        };
        saved_text?: (string | null) | {
          [key: string]: string | null;
        };
        pending_text?: (string | null) | {
          [key: string]: string | null;
        };
        unchanged_title?: (string | null) | {
          [key: string]: string | null;
        };
        unchanged_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_title?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_empty_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_unknown_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_stale_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_link?: (string | null) | {
          [key: string]: string | null;
        };
        lapsed_text?: (string | null) | {
          [key: string]: string | null;
        };
        save_button?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribe_all_button?: (string | null) | {
          [key: string]: string | null;
        };
        error_title?: (string | null) | {
          [key: string]: string | null;
        };
        error_text?: (string | null) | {
          [key: string]: string | null;
        };
        error_temporary_text?: (string | null) | {
          [key: string]: string | null;
        };
        error_code?: (string | null) | {
          [key: string]: string | null;
        };
        subscribe?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribe?: (string | null) | {
          [key: string]: string | null;
        };
        subscribed?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribed?: (string | null) | {
          [key: string]: string | null;
        };
        allowed?: (string | null) | {
          [key: string]: string | null;
        };
        refused?: (string | null) | {
          [key: string]: string | null;
        };
        no_choice?: (string | null) | {
          [key: string]: string | null;
        };
        legitimate_interest?: (string | null) | {
          [key: string]: string | null;
        };
        privacy_policy?: (string | null) | {
          [key: string]: string | null;
        };
        subscribed_title?: (string | null) | {
          [key: string]: string | null;
        };
        subscribed_text?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribed_title?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribed_text?: (string | null) | {
          [key: string]: string | null;
        };
        confirm_again_text?: (string | null) | {
          [key: string]: string | null;
        };
        stale_text?: (string | null) | {
          [key: string]: string | null;
        };
        already_title?: (string | null) | {
          [key: string]: string | null;
        };
        already_text?: (string | null) | {
          [key: string]: string | null;
        };
        not_in_effect_text?: (string | null) | {
          [key: string]: string | null;
        };
        not_in_effect?: (string | null) | {
          [key: string]: string | null;
        };
        lapsed?: (string | null) | {
          [key: string]: string | null;
        };
        unknown_user_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_others_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_unticked_text?: (string | null) | {
          [key: string]: string | null;
        };
        unsubscribe_listed_button?: (string | null) | {
          [key: string]: string | null;
        };
        undo_text?: (string | null) | {
          [key: string]: string | null;
        };
        resubscribe_button?: (string | null) | {
          [key: string]: string | null;
        };
        undo_button?: (string | null) | {
          [key: string]: string | null;
        };
        reason_title?: (string | null) | {
          [key: string]: string | null;
        };
        reason_too_many?: (string | null) | {
          [key: string]: string | null;
        };
        reason_not_relevant?: (string | null) | {
          [key: string]: string | null;
        };
        reason_never_signed_up?: (string | null) | {
          [key: string]: string | null;
        };
        reason_other?: (string | null) | {
          [key: string]: string | null;
        };
        reason_button?: (string | null) | {
          [key: string]: string | null;
        };
        reason_saved_text?: (string | null) | {
          [key: string]: string | null;
        };
        preferences_brand_text?: (string | null) | {
          [key: string]: string | null;
        };
        signup_title?: (string | null) | {
          [key: string]: string | null;
        };
        signup_text?: (string | null) | {
          [key: string]: string | null;
        };
        signup_button?: (string | null) | {
          [key: string]: string | null;
        };
        request_text?: (string | null) | {
          [key: string]: string | null;
        };
        request_button?: (string | null) | {
          [key: string]: string | null;
        };
        form_email?: (string | null) | {
          [key: string]: string | null;
        };
        form_sent_title?: (string | null) | {
          [key: string]: string | null;
        };
        form_sent_text?: (string | null) | {
          [key: string]: string | null;
        };
        form_address_text?: (string | null) | {
          [key: string]: string | null;
        };
        form_choose_text?: (string | null) | {
          [key: string]: string | null;
        };
        form_busy_text?: (string | null) | {
          [key: string]: string | null;
        };
        form_gone_text?: (string | null) | {
          [key: string]: string | null;
        };
        mail_confirm_subject?: (string | null) | {
          [key: string]: string | null;
        };
        mail_confirm_text?: (string | null) | {
          [key: string]: string | null;
        };
        mail_preferences_subject?: (string | null) | {
          [key: string]: string | null;
        };
        mail_preferences_text?: (string | null) | {
          [key: string]: string | null;
        };
        mail_ignore_text?: (string | null) | {
          [key: string]: string | null;
        };
      } | null;
      /** @description The purposes that the preference page lists, in order. Empty: the whole catalogue. */
      purposes_id?: string[] | null;
      /** @description A digest link may open the preference page, which shows the user's choices. */
      allow_digest_preferences?: boolean;
      /** @description The sender of mail, as in `The Daily <hello@example.com>`. Default: `ASSENT_MAIL_FROM`. */
      mail_from?: string | null;
      /** @description Where answers to mail go. */
      reply_to?: string | null;
    };
    ListedBrand: {
      id: string;
      name: string;
      color: string | null;
      mail_from: string | null;
      reply_to: string | null;
      /** Format: date-time */
      created_at: string;
    };
    LogKey: {
      /** @description The log's origin, the key's ID and the Ed25519 public key, as C2SP writes them. */
      verifier_key: string;
      /** @description Those that the log had before a restore, oldest first. */
      former_verifier_keys: string[];
    };
    Login: {
      /** @enum {string} */
      type: "api-key";
      key: string;
      secret: string;
    };
    Look: {
      /**
       * @description One member's `read` or `listed` is noted once a minute.
       * @enum {string}
       */
      kind: "read" | "listed" | "proof" | "receipt" | "access_file";
      actor: components["schemas"]["Actor"];
      /** Format: date-time */
      created_at: string;
    };
    Mail: {
      /** @description Also in its `Message-ID`. */
      id: string;
      /**
       * @description `sent`: the mail server took it. `outbox`: there is none, so it was not sent.
       * @enum {string}
       */
      status: "queued" | "sent" | "outbox" | "bounced" | "failed" | "suppressed" | "expired";
      /**
       * Format: date-time
       * @description When its link stops working, and with that the attempts.
       */
      expires_at: string;
      /** @enum {string} */
      type: "confirmation" | "preferences" | "test";
      to: string;
      subject: string;
      form_id: string | null;
      event_id: string | null;
      attempt_count: number;
      /** @description Its `status` is the mail server's reply code. */
      last_attempt: {
        /** Format: date-time */
        started_at: string;
        duration_ms: number;
        succeeded: boolean;
        /**
         * @description The receiver's HTTP status, if it answered.
         * @example 200
         */
        status: number | null;
        /** @description Why there was no answer. */
        error: string | null;
        /** @description The start of the response. */
        response: string | null;
      } | null;
      /** Format: date-time */
      created_at: string;
      /** Format: date-time */
      finished_at: string | null;
    };
    MailDetail: {
      /** @description Also in its `Message-ID`. */
      id: string;
      /**
       * @description `sent`: the mail server took it. `outbox`: there is none, so it was not sent.
       * @enum {string}
       */
      status: "queued" | "sent" | "outbox" | "bounced" | "failed" | "suppressed" | "expired";
      /**
       * Format: date-time
       * @description When its link stops working, and with that the attempts.
       */
      expires_at: string;
      /** @enum {string} */
      type: "confirmation" | "preferences" | "test";
      to: string;
      subject: string;
      form_id: string | null;
      event_id: string | null;
      attempt_count: number;
      /** @description Its `status` is the mail server's reply code. */
      last_attempt: {
        /** Format: date-time */
        started_at: string;
        duration_ms: number;
        succeeded: boolean;
        /**
         * @description The receiver's HTTP status, if it answered.
         * @example 200
         */
        status: number | null;
        /** @description Why there was no answer. */
        error: string | null;
        /** @description The start of the response. */
        response: string | null;
      } | null;
      /** Format: date-time */
      created_at: string;
      /** Format: date-time */
      finished_at: string | null;
      /** @description `null`: `ASSENT_MAIL_FROM`. */
      from: string | null;
      reply_to: string | null;
      /** @description `{link}` stands for the link, except in the outbox. */
      text: string;
      html: string;
      /** @description Only in the outbox, and for a key that may write. */
      link: string | null;
      /** @description The last 10, oldest first. */
      attempts: components["schemas"]["Attempt"][];
    };
    MailSetup: {
      /**
       * @description Whether mail is sent, only kept, or neither.
       * @enum {string}
       */
      mode: "smtp" | "outbox" | "none";
      /** @description The sender for brands that name none. */
      from: string | null;
    };
    Me: {
      /** @enum {string} */
      type: "member" | "key";
      /** @description The member's or the key's. `null` for an access token that names no key. */
      id: string | null;
      organization_id: string;
      email?: string;
      name?: string | null;
      /** @enum {string} */
      role?: "admin" | "privacy_officer" | "marketer" | "support" | "viewer";
      /** @description A member holds each only on their role's routes. */
      scopes: ("read" | "write" | "rewrite" | "manage")[];
      /**
       * Format: date-time
       * @description When the member's session ends.
       */
      expires_at?: string;
      /** @description All that the member can sign in to. */
      organizations?: components["schemas"]["Membership"][];
    };
    Member: {
      id: string;
      organization_id: string;
      email: string;
      /** @description From the provider, once they have signed in. */
      name: string | null;
      /** @enum {string} */
      role: "admin" | "privacy_officer" | "marketer" | "support" | "viewer";
      /**
       * @description A provider's claim outranks the invitation.
       * @enum {string}
       */
      role_from: "invitation" | "provider";
      /** Format: date-time */
      created_at: string;
      /** Format: date-time */
      last_signed_in_at: string | null;
    };
    MemberInput: {
      /** @enum {string} */
      role: "admin" | "privacy_officer" | "marketer" | "support" | "viewer";
      organization_id?: string;
      /** @description The address that the provider has verified for them. Assent sends no mail. */
      email: string;
    };
    MemberPatch: {
      /** @enum {string} */
      role: "admin" | "privacy_officer" | "marketer" | "support" | "viewer";
      organization_id?: string;
    };
    Membership: {
      id: string;
      name: string;
    };
    MergeInput: {
      organization_id?: string;
      /** @description This or `user_id` is required. */
      organization_user_id?: string;
      user_id?: string;
    };
    NamesByNumber: {
      purposes: {
        [key: string]: string;
      };
      vendors: {
        [key: string]: string;
      };
    };
    NoticePatch: {
      organization_id?: string;
      /** @description The purposes of the catalogue that it asks about, in order. */
      purposes_id?: string[] | null;
      /** @description Those that are listed, but need no consent. */
      essential_purposes_id?: string[] | null;
      /** @description Partners of the catalogue. Each needs its `default_purposes_id`. */
      vendors_id?: string[] | null;
      /** @description What Global Privacy Control and `cpra`'s opt-out refuse. Empty: under `cpra`, all. */
      gpc?: string[] | null;
      /** @description Google's signals, by purpose. */
      google_consent_mode?: {
        [key: string]: unknown;
      } | null;
      /** @description Seconds for which a grant lasts. Default: 365 days. */
      consent_duration?: number;
      /** @description Seconds for which a refusal of everything lasts. Default: 184 days. */
      denied_consent_duration?: number;
      /** @enum {string} */
      position?: "bottom" | "bottom-left" | "bottom-right" | "top" | "popup";
      /** @description Without it, the site needs a control that calls `Didomi.preferences.show()`. */
      reopen_button?: boolean;
      /** @description Your own texts. Keys and languages that a change leaves out stay, and `null` removes one. */
      texts?: {
        title?: (string | null) | {
          [key: string]: string | null;
        };
        notice_text?: (string | null) | {
          [key: string]: string | null;
        };
        devices_text?: (string | null) | {
          [key: string]: string | null;
        };
        accept_button?: (string | null) | {
          [key: string]: string | null;
        };
        refuse_button?: (string | null) | {
          [key: string]: string | null;
        };
        more_button?: (string | null) | {
          [key: string]: string | null;
        };
        close_button?: (string | null) | {
          [key: string]: string | null;
        };
        privacy_policy?: (string | null) | {
          [key: string]: string | null;
        };
        dialog_title?: (string | null) | {
          [key: string]: string | null;
        };
        dialog_text?: (string | null) | {
          [key: string]: string | null;
        };
        essential?: (string | null) | {
          [key: string]: string | null;
        };
        vendors_title?: (string | null) | {
          [key: string]: string | null;
        };
        website?: (string | null) | {
          [key: string]: string | null;
        };
        save_button?: (string | null) | {
          [key: string]: string | null;
        };
        reopen_button?: (string | null) | {
          [key: string]: string | null;
        };
        opt_out_text?: (string | null) | {
          [key: string]: string | null;
        };
        opt_out_button?: (string | null) | {
          [key: string]: string | null;
        };
        allow_button?: (string | null) | {
          [key: string]: string | null;
        };
        opted_out_text?: (string | null) | {
          [key: string]: string | null;
        };
        gpc_text?: (string | null) | {
          [key: string]: string | null;
        };
        applied_text?: (string | null) | {
          [key: string]: string | null;
        };
        joined_text?: (string | null) | {
          [key: string]: string | null;
        };
        conflict_text?: (string | null) | {
          [key: string]: string | null;
        };
      } | null;
      /** @description Whose name, look and privacy policy. Default: `/v1/link-pages`. */
      brand_id?: string | null;
      /**
       * @description For places that are not listed. Default: `gdpr`.
       * @enum {string}
       */
      regulation?: "gdpr" | "cpra" | "none";
      /** @description By country or region. It needs the gateway's `ASSENT_COUNTRY_HEADER`. */
      regulations_by_place?: {
        [key: string]: unknown;
      } | null;
      /**
       * @description `restore`: a logout brings back the device's own choices.
       * @enum {string}
       */
      on_logout?: "restore" | "keep";
      /**
       * @description Which wins at a login, where device and account differ.
       * @enum {string}
       */
      on_conflict?: "refusal" | "latest";
    };
    NoticePreview: {
      /** @description What the notice's script would draw. Its form may change. */
      view: {
        [key: string]: unknown;
      };
    };
    NoticePreviewInput: {
      organization_id?: string;
      language?: string;
      /** @enum {string} */
      regulation?: "gdpr" | "cpra" | "none";
      /** @description Changes to try out. They are not stored. */
      settings?: components["schemas"]["NoticePatch"];
    };
    NoticeSettings: {
      organization_id: string;
      /** @description The purposes of the catalogue that it asks about, in order. */
      purposes_id: string[] | null;
      /** @description Those that are listed, but need no consent. */
      essential_purposes_id: string[] | null;
      /** @description Partners of the catalogue. Each needs its `default_purposes_id`. */
      vendors_id: string[] | null;
      /** @description What Global Privacy Control and `cpra`'s opt-out refuse. Empty: under `cpra`, all. */
      gpc: string[] | null;
      /** @description Google's signals, by purpose. */
      google_consent_mode: {
        [key: string]: unknown;
      } | null;
      /** @description Seconds for which a grant lasts. Default: 365 days. */
      consent_duration: number;
      /** @description Seconds for which a refusal of everything lasts. Default: 184 days. */
      denied_consent_duration: number;
      /** @enum {string} */
      position: "bottom" | "bottom-left" | "bottom-right" | "top" | "popup";
      /** @description Without it, the site needs a control that calls `Didomi.preferences.show()`. */
      reopen_button: boolean;
      /** @description Your own texts. Keys and languages that a change leaves out stay, and `null` removes one. */
      texts: {
        title?: (string | null) | {
          [key: string]: string | null;
        };
        notice_text?: (string | null) | {
          [key: string]: string | null;
        };
        devices_text?: (string | null) | {
          [key: string]: string | null;
        };
        accept_button?: (string | null) | {
          [key: string]: string | null;
        };
        refuse_button?: (string | null) | {
          [key: string]: string | null;
        };
        more_button?: (string | null) | {
          [key: string]: string | null;
        };
        close_button?: (string | null) | {
          [key: string]: string | null;
        };
        privacy_policy?: (string | null) | {
          [key: string]: string | null;
        };
        dialog_title?: (string | null) | {
          [key: string]: string | null;
        };
        dialog_text?: (string | null) | {
          [key: string]: string | null;
        };
        essential?: (string | null) | {
          [key: string]: string | null;
        };
        vendors_title?: (string | null) | {
          [key: string]: string | null;
        };
        website?: (string | null) | {
          [key: string]: string | null;
        };
        save_button?: (string | null) | {
          [key: string]: string | null;
        };
        reopen_button?: (string | null) | {
          [key: string]: string | null;
        };
        opt_out_text?: (string | null) | {
          [key: string]: string | null;
        };
        opt_out_button?: (string | null) | {
          [key: string]: string | null;
        };
        allow_button?: (string | null) | {
          [key: string]: string | null;
        };
        opted_out_text?: (string | null) | {
          [key: string]: string | null;
        };
        gpc_text?: (string | null) | {
          [key: string]: string | null;
        };
        applied_text?: (string | null) | {
          [key: string]: string | null;
        };
        joined_text?: (string | null) | {
          [key: string]: string | null;
        };
        conflict_text?: (string | null) | {
          [key: string]: string | null;
        };
      } | null;
      /** @description Whose name, look and privacy policy. Default: `/v1/link-pages`. */
      brand_id: string | null;
      /**
       * @description For places that are not listed. Default: `gdpr`.
       * @enum {string}
       */
      regulation: "gdpr" | "cpra" | "none";
      /** @description By country or region. It needs the gateway's `ASSENT_COUNTRY_HEADER`. */
      regulations_by_place: {
        [key: string]: unknown;
      } | null;
      /**
       * @description `restore`: a logout brings back the device's own choices.
       * @enum {string}
       */
      on_logout: "restore" | "keep";
      /**
       * @description Which wins at a login, where device and account differ.
       * @enum {string}
       */
      on_conflict: "refusal" | "latest";
    };
    NoticeTexts: {
      title?: (string | null) | {
        [key: string]: string | null;
      };
      notice_text?: (string | null) | {
        [key: string]: string | null;
      };
      devices_text?: (string | null) | {
        [key: string]: string | null;
      };
      accept_button?: (string | null) | {
        [key: string]: string | null;
      };
      refuse_button?: (string | null) | {
        [key: string]: string | null;
      };
      more_button?: (string | null) | {
        [key: string]: string | null;
      };
      close_button?: (string | null) | {
        [key: string]: string | null;
      };
      privacy_policy?: (string | null) | {
        [key: string]: string | null;
      };
      dialog_title?: (string | null) | {
        [key: string]: string | null;
      };
      dialog_text?: (string | null) | {
        [key: string]: string | null;
      };
      essential?: (string | null) | {
        [key: string]: string | null;
      };
      vendors_title?: (string | null) | {
        [key: string]: string | null;
      };
      website?: (string | null) | {
        [key: string]: string | null;
      };
      save_button?: (string | null) | {
        [key: string]: string | null;
      };
      reopen_button?: (string | null) | {
        [key: string]: string | null;
      };
      opt_out_text?: (string | null) | {
        [key: string]: string | null;
      };
      opt_out_button?: (string | null) | {
        [key: string]: string | null;
      };
      allow_button?: (string | null) | {
        [key: string]: string | null;
      };
      opted_out_text?: (string | null) | {
        [key: string]: string | null;
      };
      gpc_text?: (string | null) | {
        [key: string]: string | null;
      };
      applied_text?: (string | null) | {
        [key: string]: string | null;
      };
      joined_text?: (string | null) | {
        [key: string]: string | null;
      };
      conflict_text?: (string | null) | {
        [key: string]: string | null;
      };
    };
    NumberedChoices: {
      enabled: number[];
      disabled: number[];
    };
    NumberedPartner: {
      /** @description Left out: the next free number. */
      numeric_id: number;
      /** @description Set by Assent. */
      organization_id: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at: string;
      /** @example maps */
      metadata_partner_id: string;
    };
    NumberedPartners: {
      data: components["schemas"]["NumberedPartner"][];
    };
    NumberedPurpose: {
      /** @description Left out: the next free number. */
      numeric_id: number;
      /** @description Set by Assent. */
      organization_id: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at: string;
      /** @example analytics */
      metadata_purpose_id: string;
    };
    NumberedPurposes: {
      data: components["schemas"]["NumberedPurpose"][];
    };
    NumericPartner: {
      /** @description Left out: the next free number. */
      numeric_id?: number;
      /** @description Set by Assent. */
      organization_id?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at?: string;
      /** @example maps */
      metadata_partner_id: string;
    };
    NumericPartners: {
      data: components["schemas"]["NumericPartner"][];
    };
    NumericPurpose: {
      /** @description Left out: the next free number. */
      numeric_id?: number;
      /** @description Set by Assent. */
      organization_id?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at?: string;
      /** @example analytics */
      metadata_purpose_id: string;
    };
    NumericPurposes: {
      data: components["schemas"]["NumericPurpose"][];
    };
    OAuthClient: {
      /** Format: uri */
      token_url: string;
      client_id: string;
      /** @description Never shown. A change may leave it out, unless `token_url` changes. */
      client_secret?: string;
      scope?: string;
      /** @description More fields for the token request, as text. They are shown, so put no secret here. */
      params?: {
        [key: string]: unknown;
      };
    };
    Organization: {
      name: string;
      /** @description Where links may redirect to. `null` or an empty list: anywhere. */
      allowed_redirect_hosts: string[] | null;
      /** @description Every link shows a button instead of acting when opened. */
      confirm_links: boolean;
      /** @description Devices may name a user without a digest. */
      allow_unauthenticated_sync: boolean;
      /**
       * @description `email` ignores case, surrounding spaces and Unicode form in organization user IDs.
       * @enum {string}
       */
      user_id_matching: "exact" | "email";
      /** @description Refuse purposes, preferences and values that the catalogue has never had. */
      validate_purpose_id: boolean;
      /** @description Where a user's email address is, if their ID is none. `null`: `metadata.email`. */
      address_field: string | null;
      /** @description Rules that a change leaves out stay. */
      retention: {
        /** @description An unconfirmed event is deleted when it is this old. */
        pending_days?: number | null;
        /** @description An anonymous user is erased so long after their last choice. */
        anonymous_days?: number | null;
        /** @description So is any user, unless a grant of theirs still stands. */
        inactive_days?: number | null;
      } | null;
      /** @description Mail the confirmation link for events and tokens with `validations.email`. */
      send_validation_emails: boolean;
      /** @description A sign-up's event keeps the visitor's IP address, as `source.ip`. */
      keep_sign_up_ip: boolean;
      /** @description Set by Assent once the organization has created a purpose or a preference. */
      has_catalogue: boolean;
      /** @description Cannot be changed. */
      id: string;
      /** @description Names the organization in digest links and on devices. Cannot be changed. */
      public_key: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at: string;
    };
    OrganizationPatch: {
      name?: string;
      /** @description Where links may redirect to. `null` or an empty list: anywhere. */
      allowed_redirect_hosts?: string[] | null;
      /** @description Every link shows a button instead of acting when opened. */
      confirm_links?: boolean;
      /** @description Devices may name a user without a digest. */
      allow_unauthenticated_sync?: boolean;
      /**
       * @description `email` ignores case, surrounding spaces and Unicode form in organization user IDs.
       * @enum {string}
       */
      user_id_matching?: "exact" | "email";
      /** @description Refuse purposes, preferences and values that the catalogue has never had. */
      validate_purpose_id?: boolean;
      /** @description Where a user's email address is, if their ID is none. `null`: `metadata.email`. */
      address_field?: string | null;
      /** @description Rules that a change leaves out stay. */
      retention?: {
        /** @description An unconfirmed event is deleted when it is this old. */
        pending_days?: number | null;
        /** @description An anonymous user is erased so long after their last choice. */
        anonymous_days?: number | null;
        /** @description So is any user, unless a grant of theirs still stands. */
        inactive_days?: number | null;
      } | null;
      /** @description Mail the confirmation link for events and tokens with `validations.email`. */
      send_validation_emails?: boolean;
      /** @description A sign-up's event keeps the visitor's IP address, as `source.ip`. */
      keep_sign_up_ip?: boolean;
      /** @description Set by Assent once the organization has created a purpose or a preference. */
      has_catalogue?: boolean;
      /** @description Cannot be changed. */
      id?: string;
      /** @description Names the organization in digest links and on devices. Cannot be changed. */
      public_key?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at?: string;
    };
    OtherId: {
      /**
       * @description A further `user.id`, of a device or of a user who was merged in, or a former organization user ID.
       * @enum {string}
       */
      kind: "device" | "former";
      id: string;
    };
    PagePreview: {
      /** @description The whole page, for a made-up user. */
      html: string;
      /** @description Of a mail. */
      subject?: string;
      /** @description A mail's text part. */
      text?: string;
    };
    PagePreviewInput: {
      organization_id?: string;
      /**
       * @description Default: `preferences`.
       * @enum {string}
       */
      page?: "preferences" | "confirm" | "saved" | "subscribed" | "unsubscribed" | "error" | "signup_form" | "preferences_form" | "form_sent" | "confirmation_mail" | "preferences_mail";
      language?: string;
      /** @description Start from this brand. */
      brand_id?: string;
      /** @description Changes to try out. They are not stored. */
      settings?: components["schemas"]["LinkPagesPatch"];
    };
    PageTexts: {
      confirm_title?: (string | null) | {
        [key: string]: string | null;
      };
      confirm_text?: (string | null) | {
        [key: string]: string | null;
      };
      confirm_button?: (string | null) | {
        [key: string]: string | null;
      };
      saved_title?: (string | null) | {
        [key: string]: string | null;
      };
      saved_text?: (string | null) | {
        [key: string]: string | null;
      };
      pending_text?: (string | null) | {
        [key: string]: string | null;
      };
      unchanged_title?: (string | null) | {
        [key: string]: string | null;
      };
      unchanged_text?: (string | null) | {
        [key: string]: string | null;
      };
      preferences_title?: (string | null) | {
        [key: string]: string | null;
      };
      preferences_text?: (string | null) | {
        [key: string]: string | null;
      };
      preferences_empty_text?: (string | null) | {
        [key: string]: string | null;
      };
      preferences_unknown_text?: (string | null) | {
        [key: string]: string | null;
      };
      preferences_stale_text?: (string | null) | {
        [key: string]: string | null;
      };
      preferences_link?: (string | null) | {
        [key: string]: string | null;
      };
      lapsed_text?: (string | null) | {
        [key: string]: string | null;
      };
      save_button?: (string | null) | {
        [key: string]: string | null;
      };
      unsubscribe_all_button?: (string | null) | {
        [key: string]: string | null;
      };
      error_title?: (string | null) | {
        [key: string]: string | null;
      };
      error_text?: (string | null) | {
        [key: string]: string | null;
      };
      error_temporary_text?: (string | null) | {
        [key: string]: string | null;
      };
      error_code?: (string | null) | {
        [key: string]: string | null;
      };
      subscribe?: (string | null) | {
        [key: string]: string | null;
      };
      unsubscribe?: (string | null) | {
        [key: string]: string | null;
      };
      subscribed?: (string | null) | {
        [key: string]: string | null;
      };
      unsubscribed?: (string | null) | {
        [key: string]: string | null;
      };
      allowed?: (string | null) | {
        [key: string]: string | null;
      };
      refused?: (string | null) | {
        [key: string]: string | null;
      };
      no_choice?: (string | null) | {
        [key: string]: string | null;
      };
      legitimate_interest?: (string | null) | {
        [key: string]: string | null;
      };
      privacy_policy?: (string | null) | {
        [key: string]: string | null;
      };
      subscribed_title?: (string | null) | {
        [key: string]: string | null;
      };
      subscribed_text?: (string | null) | {
        [key: string]: string | null;
      };
      unsubscribed_title?: (string | null) | {
        [key: string]: string | null;
      };
      unsubscribed_text?: (string | null) | {
        [key: string]: string | null;
      };
      confirm_again_text?: (string | null) | {
        [key: string]: string | null;
      };
      stale_text?: (string | null) | {
        [key: string]: string | null;
      };
      already_title?: (string | null) | {
        [key: string]: string | null;
      };
      already_text?: (string | null) | {
        [key: string]: string | null;
      };
      not_in_effect_text?: (string | null) | {
        [key: string]: string | null;
      };
      not_in_effect?: (string | null) | {
        [key: string]: string | null;
      };
      lapsed?: (string | null) | {
        [key: string]: string | null;
      };
      unknown_user_text?: (string | null) | {
        [key: string]: string | null;
      };
      preferences_others_text?: (string | null) | {
        [key: string]: string | null;
      };
      preferences_unticked_text?: (string | null) | {
        [key: string]: string | null;
      };
      unsubscribe_listed_button?: (string | null) | {
        [key: string]: string | null;
      };
      undo_text?: (string | null) | {
        [key: string]: string | null;
      };
      resubscribe_button?: (string | null) | {
        [key: string]: string | null;
      };
      undo_button?: (string | null) | {
        [key: string]: string | null;
      };
      reason_title?: (string | null) | {
        [key: string]: string | null;
      };
      reason_too_many?: (string | null) | {
        [key: string]: string | null;
      };
      reason_not_relevant?: (string | null) | {
        [key: string]: string | null;
      };
      reason_never_signed_up?: (string | null) | {
        [key: string]: string | null;
      };
      reason_other?: (string | null) | {
        [key: string]: string | null;
      };
      reason_button?: (string | null) | {
        [key: string]: string | null;
      };
      reason_saved_text?: (string | null) | {
        [key: string]: string | null;
      };
      preferences_brand_text?: (string | null) | {
        [key: string]: string | null;
      };
      signup_title?: (string | null) | {
        [key: string]: string | null;
      };
      signup_text?: (string | null) | {
        [key: string]: string | null;
      };
      signup_button?: (string | null) | {
        [key: string]: string | null;
      };
      request_text?: (string | null) | {
        [key: string]: string | null;
      };
      request_button?: (string | null) | {
        [key: string]: string | null;
      };
      form_email?: (string | null) | {
        [key: string]: string | null;
      };
      form_sent_title?: (string | null) | {
        [key: string]: string | null;
      };
      form_sent_text?: (string | null) | {
        [key: string]: string | null;
      };
      form_address_text?: (string | null) | {
        [key: string]: string | null;
      };
      form_choose_text?: (string | null) | {
        [key: string]: string | null;
      };
      form_busy_text?: (string | null) | {
        [key: string]: string | null;
      };
      form_gone_text?: (string | null) | {
        [key: string]: string | null;
      };
      mail_confirm_subject?: (string | null) | {
        [key: string]: string | null;
      };
      mail_confirm_text?: (string | null) | {
        [key: string]: string | null;
      };
      mail_preferences_subject?: (string | null) | {
        [key: string]: string | null;
      };
      mail_preferences_text?: (string | null) | {
        [key: string]: string | null;
      };
      mail_ignore_text?: (string | null) | {
        [key: string]: string | null;
      };
    };
    Partner: {
      /** @description Generated unless given on creation. Cannot be changed. */
      id: string;
      organization_id: string;
      metadata?: {
        [key: string]: unknown;
      } | null;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at: string;
      /** @description Further IDs that events may use for it. */
      namespaces?: {
        [key: string]: unknown;
      } | null;
      /** @description Its number in consent strings: `null` until it is first encoded or given one. Cannot be changed. */
      numeric_id: number | null;
      name: string;
      category_id: string;
      country?: string | null;
      website?: string | null;
      website_optout?: string | null;
      contact?: string | null;
      notes?: string | null;
      taxonomy_id?: string | null;
      cookie_max_duration?: number | null;
      /** @enum {string|null} */
      cookie_max_duration_unit?: "months" | "days" | "seconds" | null;
      uses_non_cookie_access?: boolean | null;
      deprecated?: boolean | null;
      tags?: string[];
      hosts?: string[];
      url_patterns?: string[];
      /** @description The purposes for which it asks consent. */
      default_purposes_id?: string[];
      legitimate_interest_purposes_id?: string[];
      spi_purposes_id?: string[];
      /** @description Set by Assent: it counts the changes. */
      version: number;
    };
    PartnerInput: {
      /** @description Generated unless given on creation. Cannot be changed. */
      id?: string;
      organization_id?: string;
      metadata?: {
        [key: string]: unknown;
      } | null;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at?: string;
      /** @description Further IDs that events may use for it. */
      namespaces?: {
        [key: string]: unknown;
      } | null;
      /** @description Its number in consent strings: `null` until it is first encoded or given one. Cannot be changed. */
      numeric_id?: number | null;
      name: string;
      category_id: string;
      country?: string | null;
      website?: string | null;
      website_optout?: string | null;
      contact?: string | null;
      notes?: string | null;
      taxonomy_id?: string | null;
      cookie_max_duration?: number | null;
      /** @enum {string|null} */
      cookie_max_duration_unit?: "months" | "days" | "seconds" | null;
      uses_non_cookie_access?: boolean | null;
      deprecated?: boolean | null;
      tags?: string[];
      hosts?: string[];
      url_patterns?: string[];
      /** @description The purposes for which it asks consent. */
      default_purposes_id?: string[];
      legitimate_interest_purposes_id?: string[];
      spi_purposes_id?: string[];
      /** @description Set by Assent: it counts the changes. */
      version?: number;
    };
    PartnerPatch: {
      /** @description Generated unless given on creation. Cannot be changed. */
      id?: string;
      organization_id?: string;
      metadata?: {
        [key: string]: unknown;
      } | null;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at?: string;
      /** @description Further IDs that events may use for it. */
      namespaces?: {
        [key: string]: unknown;
      } | null;
      /** @description Its number in consent strings: `null` until it is first encoded or given one. Cannot be changed. */
      numeric_id?: number | null;
      name?: string;
      category_id?: string;
      country?: string | null;
      website?: string | null;
      website_optout?: string | null;
      contact?: string | null;
      notes?: string | null;
      taxonomy_id?: string | null;
      cookie_max_duration?: number | null;
      /** @enum {string|null} */
      cookie_max_duration_unit?: "months" | "days" | "seconds" | null;
      uses_non_cookie_access?: boolean | null;
      deprecated?: boolean | null;
      tags?: string[];
      hosts?: string[];
      url_patterns?: string[];
      /** @description The purposes for which it asks consent. */
      default_purposes_id?: string[];
      legitimate_interest_purposes_id?: string[];
      spi_purposes_id?: string[];
      /** @description Set by Assent: it counts the changes. */
      version?: number;
    };
    Person: {
      id: string;
      organization_user_id: string | null;
    };
    Preference: {
      /** @description Generated unless given on creation. Cannot be changed. */
      id: string;
      organization_id: string;
      metadata?: {
        [key: string]: unknown;
      } | null;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at: string;
      name: string | {
        [key: string]: string | null;
      };
      description?: (string | null) | {
        [key: string]: string | null;
      };
      /**
       * @description Default: `multi`.
       * @enum {string}
       */
      type: "single" | "multi";
      values: components["schemas"]["StoredPreferenceOption"][];
    };
    PreferenceInput: {
      /** @description Generated unless given on creation. Cannot be changed. */
      id?: string;
      organization_id?: string;
      metadata?: {
        [key: string]: unknown;
      } | null;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at?: string;
      name: string | {
        [key: string]: string | null;
      };
      description?: (string | null) | {
        [key: string]: string | null;
      };
      /**
       * @description Default: `multi`.
       * @enum {string}
       */
      type?: "single" | "multi";
      /** @description A change deletes every value that it leaves out. Those that stay keep their order. */
      values?: components["schemas"]["PreferenceOption"][];
    };
    PreferenceOption: {
      /** @description Generated unless given on creation. Cannot be changed. */
      id?: string;
      organization_id?: string;
      metadata?: {
        [key: string]: unknown;
      } | null;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at?: string;
      /** @description Required for a new value. */
      name?: string | {
        [key: string]: string | null;
      };
      /** @description Set by Assent. */
      order?: number;
    };
    PreferencePatch: {
      /** @description Generated unless given on creation. Cannot be changed. */
      id?: string;
      organization_id?: string;
      metadata?: {
        [key: string]: unknown;
      } | null;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at?: string;
      name?: string | {
        [key: string]: string | null;
      };
      description?: (string | null) | {
        [key: string]: string | null;
      };
      /**
       * @description Default: `multi`.
       * @enum {string}
       */
      type?: "single" | "multi";
      /** @description A change deletes every value that it leaves out. Those that stay keep their order. */
      values?: components["schemas"]["PreferenceOption"][];
    };
    PreferenceValue: {
      /**
       * @description Value IDs, joined by commas.
       * @example cycling,travel
       */
      value: string | null;
    };
    PreviewInput: {
      flatten?: boolean;
    };
    ProofFile: {
      id: string;
      /** @description In bytes. */
      size: number;
      /**
       * @description PDF, PNG, JPG, GIF, DOC, DOCX or MSG, as a base64 data URI of at most 15 MB.
       * @example data:application/pdf;base64,JVBERi0xLjQK
       */
      file: string;
    };
    ProofInput: {
      organization_id?: string;
      /**
       * @description PDF, PNG, JPG, GIF, DOC, DOCX or MSG, as a base64 data URI of at most 15 MB.
       * @example data:application/pdf;base64,JVBERi0xLjQK
       */
      file?: string;
      /**
       * @description Another name for `file`.
       * @example data:application/pdf;base64,JVBERi0xLjQK
       */
      proof?: string;
    };
    ProvedEntry: {
      /** @description Its place in the log, from 0. */
      index: number;
      /** @description JSON as text, since its exact bytes count. */
      entry: string;
      /** @description 32 bytes in base64. The leaf's data is SHA-256 of them followed by the entry. */
      salt: string;
      /** @description The hashes of RFC 9162, section 2.1.3, in base64. */
      inclusion_proof: string[];
    };
    Purpose: {
      /** @example sms */
      id: string;
      /** @description `null` means that no choice is made. */
      enabled?: boolean | null;
      metadata?: {
        [key: string]: unknown;
      } | null;
      /** @description Legitimate interest: `false` is an objection. */
      enabled_li?: boolean | null;
      /** @description By preference ID. */
      values?: {
        [key: string]: {
          /**
           * @description Value IDs, joined by commas.
           * @example cycling,travel
           */
          value: string | null;
        } | null;
      } | null;
      /** @description The version of the wording that was shown. Default: the one in force at the time. `null`: not known. */
      version?: number | null;
      /** @description The language that it was shown in. Default: a `language` at the top level of the event. */
      language?: string;
      /**
       * Format: date-time
       * @description Set by Assent, in a status: when the grant lapses, if it does.
       */
      expires_at?: string;
      /** @description Set by Assent beside `expires_at`: whether the grant has lapsed. */
      expired?: boolean;
    };
    PurposeInput: {
      /** @description Generated unless given on creation. Cannot be changed. */
      id?: string;
      organization_id?: string;
      metadata?: {
        [key: string]: unknown;
      } | null;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at?: string;
      /** @description Further IDs that events may use for it. */
      namespaces?: {
        [key: string]: unknown;
      } | null;
      /** @description Its number in consent strings: `null` until it is first encoded or given one. Cannot be changed. */
      numeric_id?: number | null;
      /** @description Its name. */
      description: string | {
        [key: string]: string | null;
      };
      /** @description The long text. */
      details: string | {
        [key: string]: string | null;
      };
      enabled_status_description?: (string | null) | {
        [key: string]: string | null;
      };
      disabled_status_description?: (string | null) | {
        [key: string]: string | null;
      };
      /** @description Default: `purpose`. */
      type?: string;
      reference?: string | null;
      regulations_id?: string[];
      /** @description The preferences that belong to it, in order. */
      preferences_id?: string[];
      /** @description A grant lapses after this long. */
      lifetime_days?: number | null;
      /** @description With a change of wording: grants under earlier versions lapse now. */
      requires_new_consent?: boolean;
      /** @description Set by Assent: the version of its wording. */
      version?: number;
    };
    PurposePatch: {
      /** @description Generated unless given on creation. Cannot be changed. */
      id?: string;
      organization_id?: string;
      metadata?: {
        [key: string]: unknown;
      } | null;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at?: string;
      /** @description Further IDs that events may use for it. */
      namespaces?: {
        [key: string]: unknown;
      } | null;
      /** @description Its number in consent strings: `null` until it is first encoded or given one. Cannot be changed. */
      numeric_id?: number | null;
      /** @description Its name. */
      description?: string | {
        [key: string]: string | null;
      };
      /** @description The long text. */
      details?: string | {
        [key: string]: string | null;
      };
      enabled_status_description?: (string | null) | {
        [key: string]: string | null;
      };
      disabled_status_description?: (string | null) | {
        [key: string]: string | null;
      };
      /** @description Default: `purpose`. */
      type?: string;
      reference?: string | null;
      regulations_id?: string[];
      /** @description The preferences that belong to it, in order. */
      preferences_id?: string[];
      /** @description A grant lapses after this long. */
      lifetime_days?: number | null;
      /** @description With a change of wording: grants under earlier versions lapse now. */
      requires_new_consent?: boolean;
      /** @description Set by Assent: the version of its wording. */
      version?: number;
    };
    PurposeStats: {
      /** @description How often someone said yes whose grant did not stand already. */
      grants: number;
      /** @description How often someone said no who had not already, or cleared a grant. */
      withdrawals: number;
      /** @description Those of the withdrawals that followed no grant. */
      first_refusals: number;
      /** @description Of its names, the one that most users have. */
      purpose: string;
      /** @description All its names in the catalogue. */
      names: string[];
      /** @description Users whose grant stands now. */
      granted: number;
      /** @description Users whose refusal stands now. */
      refused: number;
      /** @description Users whose grant has lapsed. */
      lapsed: number;
      /** @description Oldest first. A day with no change is left out. */
      by_day: components["schemas"]["DayStats"][];
      by_source: components["schemas"]["SourceStats"][];
      /** @description The withdrawals that have a reason, the most common first. */
      by_reason: components["schemas"]["ReasonStats"][];
    };
    PurposeVersion: {
      purpose_id: string;
      version: number;
      /**
       * Format: date-time
       * @description When it came into force.
       */
      created_at: string;
      /** @description SHA-256, in hex, of its texts as JSON with sorted keys and no spaces. */
      hash: string;
      /** @description Grants under earlier versions lapsed when it came into force. */
      requires_new_consent: boolean;
      /** @description Its name. */
      description: string | {
        [key: string]: string | null;
      };
      /** @description The long text. */
      details: string | {
        [key: string]: string | null;
      };
      enabled_status_description?: (string | null) | {
        [key: string]: string | null;
      };
      disabled_status_description?: (string | null) | {
        [key: string]: string | null;
      };
    };
    QueuedMail: {
      /** @description Also in its `Message-ID`. */
      id: string;
      /**
       * @description `sent`: the mail server took it. `outbox`: there is none, so it was not sent.
       * @enum {string}
       */
      status: "queued" | "sent" | "outbox" | "bounced" | "failed" | "suppressed" | "expired";
      /**
       * Format: date-time
       * @description When its link stops working, and with that the attempts.
       */
      expires_at: string;
    };
    ReasonStats: {
      /**
       * @description As the person gave it on a link page, or an event in `source.reason`.
       * @enum {string}
       */
      reason: "too_many" | "not_relevant" | "never_signed_up" | "other";
      withdrawals: number;
    };
    Receipt: {
      schema_version: string;
      modelled_on: string;
      id: string;
      /** Format: date-time */
      created_at: string;
      /** @description The controller. */
      organization: components["schemas"]["ReceiptOrganization"];
      user: components["schemas"]["Person"];
      /** @description Each choice that stands, with its time, its actor and its wording. */
      choices: components["schemas"]["ReceiptChoice"][];
      /** @description For each ID of a purpose that has several, its ID in the catalogue. */
      purpose_ids: {
        [key: string]: string;
      };
      /** @description Every wording that an entry names. */
      wording: components["schemas"]["PurposeVersion"][];
      /** @description So many wordings did not fit. The entries have their hashes. */
      wording_left_out?: number;
      /** @description Their whole history. */
      entries: components["schemas"]["ProvedEntry"][];
      /** @description The signed note that the proofs lead to. */
      checkpoint: string;
      /** @description For reference only: check a receipt with a key that you got elsewhere. */
      verifier_key: string;
      /** @description By the log's key, over all other fields. */
      signature: string;
    };
    ReceiptChoice: {
      /** @description None for the profile. */
      regulation?: string;
      /** @enum {string} */
      kind: "purpose" | "channel" | "vendor" | "string" | "profile";
      id: string;
      /** @enum {string} */
      field: "enabled" | "enabled_li" | "value";
      preference?: string;
      value: boolean | string;
      /** @enum {string} */
      state: "dpv:ConsentGiven" | "dpv:ConsentRefused" | "dpv:ConsentWithdrawn";
      /** Format: date-time */
      effective_at: string;
      event_id: string;
      /** @description The log's index of the entry that last wrote that event. The next three come from it. */
      entry: number;
      /** Format: date-time */
      received_at: string;
      actor: components["schemas"]["Actor"];
      /** @description The event was edited after the choice was made. */
      edited?: boolean;
      wording?: components["schemas"]["WordingReference"];
      /** Format: date-time */
      expires_at?: string;
      expired?: boolean;
    };
    ReceiptOrganization: {
      id: string;
      name: string;
    };
    Retention: {
      /** @description An unconfirmed event is deleted when it is this old. */
      pending_days?: number | null;
      /** @description An anonymous user is erased so long after their last choice. */
      anonymous_days?: number | null;
      /** @description So is any user, unless a grant of theirs still stands. */
      inactive_days?: number | null;
    };
    RetentionRun: {
      /** @description Unconfirmed events that `pending_days` deletes. */
      pending_events: number;
      /** @description Users who are erased with those, since they have nothing else. */
      pending_users: number;
      /** @description Users whom `anonymous_days` erases. */
      anonymous_users: number;
      /** @description Users whom `inactive_days` erases. */
      inactive_users: number;
      /** @description Of the erased: who had refused, and stay on the do-not-contact list as a hash. */
      suppressed: number;
      /** @description Inactive users who stay, because they have refused, and have no address for that list. */
      spared: number;
      dry_run: boolean;
      /**
       * Format: date-time
       * @description `null` if it has never run.
       */
      started_at: string | null;
      /**
       * Format: date-time
       * @description `null` while it goes on in the background.
       */
      finished_at: string | null;
      /** @description If a dry run had no time for all users: send it, and add up the answers. */
      cursor?: string;
    };
    RetentionRunInput: {
      /** @description Only count. */
      dry_run?: boolean;
      /** @description Rules to try over the organization's. They are not stored. */
      retention?: components["schemas"]["Retention"];
      /** @description That of the answer before. */
      cursor?: string;
    };
    Secret: {
      /** @description The `auth_sid` of links. Generated unless given on creation. */
      id: string;
      organization_id: string;
      name: string;
      description: string | null;
      /** @description Generated unless given on creation, and shown only then. */
      secret?: string;
      /** @description `null`: all. */
      algorithms: ("hash-md5" | "hash-sha1" | "hash-sha256" | "hmac-sha1" | "hmac-sha256")[] | null;
      /** @description The salt's exact length. `null`: any. */
      salt_length: number | null;
      /** @description Refuse digests that have no expiry. */
      require_expiration: boolean;
      /** @description What its digests may do. Default: all that its maker may. They cannot be changed. */
      scopes: ("read" | "write" | "rewrite")[];
      /** @description On a change: the version you read. A stale one is a 409. */
      version: number;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at: string;
    };
    SecretInput: {
      /** @description The `auth_sid` of links. Generated unless given on creation. */
      id?: string;
      organization_id?: string;
      name: string;
      description?: string | null;
      /** @description Generated unless given on creation, and shown only then. */
      secret?: string;
      /** @description `null`: all. */
      algorithms?: ("hash-md5" | "hash-sha1" | "hash-sha256" | "hmac-sha1" | "hmac-sha256")[] | null;
      /** @description The salt's exact length. `null`: any. */
      salt_length?: number | null;
      /** @description Refuse digests that have no expiry. */
      require_expiration?: boolean;
      /** @description What its digests may do. Default: all that its maker may. They cannot be changed. */
      scopes?: ("read" | "write" | "rewrite")[];
      /** @description On a change: the version you read. A stale one is a 409. */
      version?: number;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at?: string;
    };
    SecretPatch: {
      /** @description The `auth_sid` of links. Generated unless given on creation. */
      id?: string;
      organization_id?: string;
      name?: string;
      description?: string | null;
      /** @description Generated unless given on creation, and shown only then. */
      secret?: string;
      /** @description `null`: all. */
      algorithms?: ("hash-md5" | "hash-sha1" | "hash-sha256" | "hmac-sha1" | "hmac-sha256")[] | null;
      /** @description The salt's exact length. `null`: any. */
      salt_length?: number | null;
      /** @description Refuse digests that have no expiry. */
      require_expiration?: boolean;
      /** @description What its digests may do. Default: all that its maker may. They cannot be changed. */
      scopes?: ("read" | "write" | "rewrite")[];
      /** @description On a change: the version you read. A stale one is a 409. */
      version?: number;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at?: string;
    };
    Session: {
      /** @enum {string} */
      type: "api-key";
      key: string;
      /** @description Valid for one hour, unless its key expires or is revoked. */
      access_token: string;
      /** @description In seconds. */
      expires_in: number;
      /** @description What the key may do. */
      scopes: ("read" | "write" | "rewrite" | "manage")[];
      organization_id: string;
    };
    SignInMethods: {
      /** @description An OpenID provider is set up. Keys always work. */
      provider: boolean;
    };
    SignUp: {
      /** @description The event's. */
      id: string;
      /** @description `null` if the event came through the API. */
      form_id: string | null;
      user_id: string;
      organization_user_id: string | null;
      /** @description The first 20 that it names. */
      purposes_id: string[];
      /** @enum {string} */
      status: "pending" | "confirmed";
      /** Format: date-time */
      created_at: string;
      /** Format: date-time */
      confirmed_at: string | null;
    };
    SignUpStats: {
      /** @description A person counts once for each form, however often they sent it. */
      signed_up: number;
      confirmed: number;
      pending: number;
    };
    SourceStats: {
      /** @description How often someone said yes whose grant did not stand already. */
      grants: number;
      /** @description How often someone said no who had not already, or cleared a grant. */
      withdrawals: number;
      /** @description Those of the withdrawals that followed no grant. */
      first_refusals: number;
      /** @description The events' `source.type`, or `api` if they have none. */
      source: string;
    };
    Stats: {
      /** @example gdpr */
      regulation: string;
      /** @description All under which someone has chosen. */
      regulations: string[];
      from: string;
      to: string;
      /** @description `false` while some changes are not counted yet, as after a large import. Ask again. */
      up_to_date: boolean;
      /** @description How many purposes there are. */
      total: number;
      /** @description The 1,000 purposes that most users have, largest first. */
      data: components["schemas"]["PurposeStats"][];
    };
    StatusChange: {
      /** @description None for the profile. */
      regulation?: string;
      /** @enum {string} */
      kind: "purpose" | "channel" | "vendor" | "string" | "profile";
      id: string;
      /** @enum {string} */
      field: "enabled" | "enabled_li" | "value";
      preference?: string;
      /** @description `null` stands for no choice. */
      from: unknown;
      to: unknown;
    };
    StoredEventUser: {
      /** @description Assent's ID for the user, or a device ID. */
      id: string;
      /**
       * @description Your own ID for the user.
       * @example crm-77
       */
      organization_user_id?: string;
      organization_user_id_type?: string;
      /** @description Merged into the user's metadata by top-level key. */
      metadata?: {
        [key: string]: unknown;
      };
      /** @example FR */
      country?: string;
      /** @example FR */
      last_seen_country?: string;
      email?: string;
      phone?: string;
    };
    StoredGroups: {
      purposes: components["schemas"]["StoredLists"];
      purposes_li: components["schemas"]["StoredLists"];
      vendors: components["schemas"]["StoredLists"];
      vendors_li: components["schemas"]["StoredLists"];
    };
    StoredLists: {
      enabled: string[];
      disabled: string[];
    };
    StoredPreferenceOption: {
      /** @description Generated unless given on creation. Cannot be changed. */
      id: string;
      organization_id?: string;
      metadata?: {
        [key: string]: unknown;
      } | null;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at?: string;
      /** @description Required for a new value. */
      name: string | {
        [key: string]: string | null;
      };
      /** @description Set by Assent. */
      order: number;
    };
    Suppression: {
      id: string;
      /** @description In lower case. `null` if only its hash is kept. */
      address: string | null;
      /** @enum {string} */
      reason: "bounce" | "complaint" | "erased" | "manual";
      /** Format: date-time */
      created_at: string;
    };
    SuppressionInput: {
      organization_id?: string;
      /** @description An email address in any letter case, or `@` and a domain. */
      address: string;
      /**
       * @description For `erased`, only a keyed hash of the address is kept.
       * @enum {string}
       */
      reason: "bounce" | "complaint" | "erased" | "manual";
    };
    SyncInput: {
      source?: components["schemas"]["DeviceSource"];
      user: components["schemas"]["DeviceUser"];
      /**
       * Format: date-time
       * @description Now, by the device's clock. With it, a wrong clock does no harm.
       */
      sent_at?: string;
      /**
       * Format: date-time
       * @description In a sync: grants made before this are listed in `expired` too.
       */
      ignore_before?: string;
    };
    SyncResult: {
      /** @description `true`: the device keeps what it has. */
      synced: boolean;
      /** @description Otherwise the status to apply. */
      user?: components["schemas"]["SyncedUser"];
      /** @description Grants that have lapsed. Ask for them again. */
      expired?: components["schemas"]["LapsedGrants"];
    };
    SyncedToken: {
      /** Format: date-time */
      created: string;
      /** Format: date-time */
      updated: string;
      consents: components["schemas"]["StoredGroups"];
    };
    SyncedUser: {
      token: components["schemas"]["SyncedToken"];
    };
    TestMailInput: {
      organization_id?: string;
      /** @description Whose look and purposes. Default: `/v1/link-pages`. */
      brand_id?: string;
      language?: string;
      to: string;
      /**
       * @description Default: `confirmation`.
       * @enum {string}
       */
      type?: "confirmation" | "preferences";
      /** @description Changes to try out. They are not stored. */
      settings?: components["schemas"]["LinkPagesPatch"];
    };
    ToolAccess: {
      organization_id?: string;
      /** @enum {string} */
      type: "mailchimp" | "brevo" | "listmonk";
      /** @description For listmonk, `<user>:<token>`. It is sealed, and never shown. */
      api_key: string;
      /**
       * Format: uri
       * @description Where listmonk runs, or another endpoint than the tool's usual one.
       */
      base_url?: string;
    };
    ToolList: {
      id: string;
      name: string;
    };
    ToolLists: {
      data: components["schemas"]["ToolList"][];
    };
    UndoPreview: {
      /** @description How many people would become mailable. */
      mailable: number;
      /** @description The first 1,000 of them. It needs `read`. */
      organization_user_ids: string[];
      /** @description How many entries would leave the do-not-contact list. */
      lifted: number;
      /** @description The first 1,000 of those. It needs `read`. */
      lifted_addresses: string[];
      /** @description Unless it is `null`, there was no time for all: send it, and add up the answers. */
      cursor: string | null;
    };
    User: {
      organization_user_id_type?: string | null;
      /** @description Merged by top-level key. `null` removes a key. */
      metadata: {
        [key: string]: unknown;
      } | null;
      /** @example FR */
      country: string | null;
      /** @example FR */
      last_seen_country: string | null;
      email?: string | null;
      phone?: string | null;
      api_metadata?: {
        [key: string]: unknown;
      } | null;
      id: string;
      organization_id: string;
      organization_user_id: string | null;
      /** @description On a change: the version you read. A stale one is a 409. */
      version: number;
      consents: components["schemas"]["ConsentStatus"];
      /**
       * @description On a write: the regulation that `consents` falls under.
       * @example gdpr
       */
      regulation?: string;
      /** @description Set by Assent: those under which the user has choices. */
      regulations: string[];
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at: string;
    };
    UserConsentString: {
      consent_string: string;
      /** @description The UUID in the string: the user's `id`, or one derived from it if that is no UUID. */
      user_id: string;
    };
    /** @description A user came to exist. */
    UserCreated: {
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: "user.created";
      parameters: {
        entity: components["schemas"]["User"];
      };
      regulation?: string;
    };
    /** @description A user was erased, or with `merged_into` merged into another. */
    UserDeleted: {
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: "user.deleted";
      parameters: {
        entity: {
          organization_user_id_type?: string | null;
          /** @description Merged by top-level key. `null` removes a key. */
          metadata?: {
            [key: string]: unknown;
          } | null;
          /** @example FR */
          country?: string | null;
          /** @example FR */
          last_seen_country?: string | null;
          email?: string | null;
          phone?: string | null;
          api_metadata?: {
            [key: string]: unknown;
          } | null;
          id: string;
          organization_id: string;
          organization_user_id: string | null;
          /** @description On a change: the version you read. A stale one is a 409. */
          version?: number;
          consents?: components["schemas"]["ConsentStatus"];
          /**
           * @description On a write: the regulation that `consents` falls under.
           * @example gdpr
           */
          regulation?: string;
          /** @description Set by Assent: those under which the user has choices. */
          regulations?: string[];
          /**
           * Format: date-time
           * @description Set by Assent.
           */
          created_at?: string;
          /**
           * Format: date-time
           * @description Set by Assent.
           */
          updated_at?: string;
        };
        merged_into?: {
          id: string;
          organization_user_id: string | null;
        };
      };
      regulation?: string;
    };
    UserInput: {
      organization_user_id_type?: string | null;
      /** @description Merged by top-level key. `null` removes a key. */
      metadata?: {
        [key: string]: unknown;
      } | null;
      /** @example FR */
      country?: string | null;
      /** @example FR */
      last_seen_country?: string | null;
      email?: string | null;
      phone?: string | null;
      api_metadata?: {
        [key: string]: unknown;
      } | null;
      id?: string;
      organization_id?: string;
      organization_user_id?: string | null;
      /** @description On a change: the version you read. A stale one is a 409. */
      version?: number;
      /** @description When written, it is recorded as an event. */
      consents?: components["schemas"]["Consents"];
      /**
       * @description On a write: the regulation that `consents` falls under.
       * @example gdpr
       */
      regulation?: string;
      /** @description Set by Assent: those under which the user has choices. */
      regulations?: string[];
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at?: string;
    };
    UserStamp: {
      metadata?: {
        [key: string]: unknown;
      };
    };
    /** @description A user changed. `source` is the event that did it, if one did. */
    UserUpdated: {
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: "user.updated";
      parameters: {
        old_entity: components["schemas"]["User"];
        new_entity: components["schemas"]["User"];
        source?: components["schemas"]["ConsentEvent"];
      };
      regulation?: string;
    };
    ValidationSwitch: {
      enabled?: boolean;
      approval?: boolean;
    };
    VendorStatus: {
      enabled: string[];
      disabled: string[];
      enabled_li: string[];
      /** @description Vendors whose legitimate interest the user objected to. */
      disabled_li: string[];
    };
    Vendors: {
      enabled?: string[];
      disabled?: string[];
      enabled_li?: string[];
      /** @description Vendors whose legitimate interest the user objected to. */
      disabled_li?: string[];
    };
    Webhook: {
      /** Format: uri */
      url: string;
      description: string | null;
      /** @description None means all. */
      event_types: ("event.created" | "event.updated" | "event.deleted" | "user.created" | "user.updated" | "user.deleted")[] | null;
      /** @description None means all. */
      regulations: string[] | null;
      flatten: boolean;
      /** @description When retries fall, counted from the first attempt. `null`: 5, 15, 45, 120, 240 and 300. */
      retry_schedule_seconds: number[] | null;
      oauth: {
        /** Format: uri */
        token_url: string;
        client_id: string;
        /** @description Never shown. A change may leave it out, unless `token_url` changes. */
        client_secret?: string;
        scope?: string;
        /** @description More fields for the token request, as text. They are shown, so put no secret here. */
        params?: {
          [key: string]: unknown;
        };
      } | null;
      /** @description Sent with each request, and replaced as a whole. A value is shown as `********`, which keeps it when sent back, unless `url` moves to another origin. */
      headers: {
        [key: string]: unknown;
      } | null;
      /** @description Statuses that count as delivered, beside 2xx. Redirects are never followed. */
      success_statuses: number[] | null;
      /** @description A user's later changes wait behind their dead ones, and all go out when the receiver is back. */
      recover: boolean;
      /** @description While paused, deliveries are kept and none is attempted. */
      paused: boolean;
      /** @description Set by Assent, when it paused the webhook itself. */
      paused_reason: string | null;
      /**
       * Format: date-time
       * @description Set by Assent, while the receiver has asked it to wait.
       */
      waiting_until: string | null;
      /** @description Set by Assent. */
      id: string;
      organization_id: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at: string;
      /**
       * @description Shown only on creation and rotation.
       * @example whsec_…
       */
      signing_secret?: string;
    };
    WebhookHealth: {
      pending: number;
      delivered: number;
      dead: number;
      /** @description The last 24 hours, by when each delivery was created. */
      hours: components["schemas"]["HourlyCounts"][];
    };
    WebhookInput: {
      /** Format: uri */
      url: string;
      description?: string | null;
      /** @description None means all. */
      event_types?: ("event.created" | "event.updated" | "event.deleted" | "user.created" | "user.updated" | "user.deleted")[] | null;
      /** @description None means all. */
      regulations?: string[] | null;
      flatten?: boolean;
      /** @description When retries fall, counted from the first attempt. `null`: 5, 15, 45, 120, 240 and 300. */
      retry_schedule_seconds?: number[] | null;
      oauth?: {
        /** Format: uri */
        token_url: string;
        client_id: string;
        /** @description Never shown. A change may leave it out, unless `token_url` changes. */
        client_secret?: string;
        scope?: string;
        /** @description More fields for the token request, as text. They are shown, so put no secret here. */
        params?: {
          [key: string]: unknown;
        };
      } | null;
      /** @description Sent with each request, and replaced as a whole. A value is shown as `********`, which keeps it when sent back, unless `url` moves to another origin. */
      headers?: {
        [key: string]: unknown;
      } | null;
      /** @description Statuses that count as delivered, beside 2xx. Redirects are never followed. */
      success_statuses?: number[] | null;
      /** @description A user's later changes wait behind their dead ones, and all go out when the receiver is back. */
      recover?: boolean;
      /** @description While paused, deliveries are kept and none is attempted. */
      paused?: boolean;
      /** @description Set by Assent, when it paused the webhook itself. */
      paused_reason?: string | null;
      /**
       * Format: date-time
       * @description Set by Assent, while the receiver has asked it to wait.
       */
      waiting_until?: string | null;
      /** @description Set by Assent. */
      id?: string;
      organization_id?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at?: string;
    };
    WebhookMessage: components["schemas"]["EventCreated"] | components["schemas"]["EventUpdated"] | components["schemas"]["EventDeleted"] | components["schemas"]["UserCreated"] | components["schemas"]["UserUpdated"] | components["schemas"]["UserDeleted"] | components["schemas"]["WebhookTest"];
    WebhookPatch: {
      /** Format: uri */
      url?: string;
      description?: string | null;
      /** @description None means all. */
      event_types?: ("event.created" | "event.updated" | "event.deleted" | "user.created" | "user.updated" | "user.deleted")[] | null;
      /** @description None means all. */
      regulations?: string[] | null;
      flatten?: boolean;
      /** @description When retries fall, counted from the first attempt. `null`: 5, 15, 45, 120, 240 and 300. */
      retry_schedule_seconds?: number[] | null;
      oauth?: {
        /** Format: uri */
        token_url: string;
        client_id: string;
        /** @description Never shown. A change may leave it out, unless `token_url` changes. */
        client_secret?: string;
        scope?: string;
        /** @description More fields for the token request, as text. They are shown, so put no secret here. */
        params?: {
          [key: string]: unknown;
        };
      } | null;
      /** @description Sent with each request, and replaced as a whole. A value is shown as `********`, which keeps it when sent back, unless `url` moves to another origin. */
      headers?: {
        [key: string]: unknown;
      } | null;
      /** @description Statuses that count as delivered, beside 2xx. Redirects are never followed. */
      success_statuses?: number[] | null;
      /** @description A user's later changes wait behind their dead ones, and all go out when the receiver is back. */
      recover?: boolean;
      /** @description While paused, deliveries are kept and none is attempted. */
      paused?: boolean;
      /** @description Set by Assent, when it paused the webhook itself. */
      paused_reason?: string | null;
      /**
       * Format: date-time
       * @description Set by Assent, while the receiver has asked it to wait.
       */
      waiting_until?: string | null;
      /** @description Set by Assent. */
      id?: string;
      organization_id?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      created_at?: string;
      /**
       * Format: date-time
       * @description Set by Assent.
       */
      updated_at?: string;
    };
    /** @description A sample, which somebody asked for. */
    WebhookTest: {
      /**
       * @description discriminator enum property added by openapi-typescript
       * @enum {string}
       */
      type: "webhook.test";
      parameters: {
        entity: components["schemas"]["ConsentEvent"];
      };
      regulation?: string;
    };
    WordingReference: {
      /** @description The purpose, as the event names it. */
      id: string;
      purpose_id: string;
      version: number;
      hash: string;
      /** @description The language that was shown, if it is known. */
      language?: string;
    };
  };
  responses: never;
  parameters: never;
  requestBodies: never;
  headers: never;
  pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
  createSession: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["Login"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Session"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  createConsentToken: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["ConsentTokenInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ConsentToken"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listEvents: {
    parameters: {
      query?: {
        /** @description Store the change, but send no webhook or bus message. */
        $disable_integrations?: boolean;
        /** @description This or `user_id` is required. */
        organization_user_id?: string;
        user_id?: string;
        /** @description Accepted, and changes nothing: one organization user ID is one user. */
        $merge_users?: boolean;
        /** @description The `cursor` of the page before. */
        $cursor?: string;
        /** @description The most items to return. */
        $limit?: number;
        /** @description Default: confirmed. Repeat it, with or without `[$in]`, for several. */
        status?: ("confirmed" | "pending_approval")[];
        /** @description Default: gdpr. Repeat it, with or without `[$in]`, for several. */
        regulation?: string[];
        /** @description Events under every regulation, instead of those in `regulation`. */
        $all_regulations?: boolean;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["ConsentEvent"][];
            limit: number;
            /** @description Send it as `$cursor`. `null` on the last page. */
            cursor: string | null;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  createEvent: {
    parameters: {
      query?: {
        /** @description Store the change, but send no webhook or bus message. */
        $disable_integrations?: boolean;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["EventInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ConsentEvent"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  deleteMatchingEvents: {
    parameters: {
      query?: {
        /** @description Store the change, but send no webhook or bus message. */
        $disable_integrations?: boolean;
        /** @description This or `user_id` is required. */
        organization_user_id?: string;
        user_id?: string;
        /** @description Accepted, and changes nothing: one organization user ID is one user. */
        $merge_users?: boolean;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getEvent: {
    parameters: {
      query?: {
        /** @description Store the change, but send no webhook or bus message. */
        $disable_integrations?: boolean;
        /** @description This or `user_id` is required. */
        organization_user_id?: string;
        user_id?: string;
        /** @description Accepted, and changes nothing: one organization user ID is one user. */
        $merge_users?: boolean;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ConsentEvent"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  deleteEvent: {
    parameters: {
      query?: {
        /** @description Store the change, but send no webhook or bus message. */
        $disable_integrations?: boolean;
        /** @description This or `user_id` is required. */
        organization_user_id?: string;
        user_id?: string;
        /** @description Accepted, and changes nothing: one organization user ID is one user. */
        $merge_users?: boolean;
        /** @description Delete nothing, and only give the warning `grant_revived` if it applies. */
        $dry_run?: boolean;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  updateEvent: {
    parameters: {
      query?: {
        /** @description Store the change, but send no webhook or bus message. */
        $disable_integrations?: boolean;
        /** @description This or `user_id` is required. */
        organization_user_id?: string;
        user_id?: string;
        /** @description Accepted, and changes nothing: one organization user ID is one user. */
        $merge_users?: boolean;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["EventPatch"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ConsentEvent"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  sendConfirmation: {
    parameters: {
      query?: {
        user_id?: string;
        organization_user_id?: string;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: {
      content: {
        "application/json": components["schemas"]["ConfirmationInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["QueuedMail"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listUsers: {
    parameters: {
      query?: {
        /** @description Store the change, but send no webhook or bus message. */
        $disable_integrations?: boolean;
        /** @description Only this user. */
        organization_user_id?: string;
        user_id?: string;
        /** @description Accepted, and changes nothing: one organization user ID is one user. */
        $merge_users?: boolean;
        /** @description The `cursor` of the page before. */
        $cursor?: string;
        /** @description The most items to return. */
        $limit?: number;
        /** @description The same as `user_id`. */
        id?: string;
        /** @description Only users who have or had this whole ID, or have this address, in any letter case. */
        $search?: string;
        /** @description Whose status is shown. Default: gdpr. */
        regulation?: string;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["User"][];
            limit: number;
            /** @description Send it as `$cursor`. `null` on the last page. */
            cursor: string | null;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  createUser: {
    parameters: {
      query?: {
        /** @description Store the change, but send no webhook or bus message. */
        $disable_integrations?: boolean;
        /** @description The ID in the path is an organization user ID. */
        $by_organization_user_id?: boolean;
        /** @description Whose status is shown. Default: gdpr. */
        regulation?: string;
        /** @description Accepted, and changes nothing: one organization user ID is one user. */
        $merge_users?: boolean;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["UserInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["User"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getUser: {
    parameters: {
      query?: {
        /** @description Store the change, but send no webhook or bus message. */
        $disable_integrations?: boolean;
        /** @description The ID in the path is an organization user ID. */
        $by_organization_user_id?: boolean;
        /** @description Whose status is shown. Default: gdpr. */
        regulation?: string;
        /** @description Accepted, and changes nothing: one organization user ID is one user. */
        $merge_users?: boolean;
        /** @description Show the status that stood then. A day alone means its start, in UTC. */
        $as_of?: string;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["User"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  eraseUser: {
    parameters: {
      query?: {
        /** @description Store the change, but send no webhook or bus message. */
        $disable_integrations?: boolean;
        /** @description The ID in the path is an organization user ID. */
        $by_organization_user_id?: boolean;
        /** @description Whose status is shown. Default: gdpr. */
        regulation?: string;
        /** @description Accepted, and changes nothing: one organization user ID is one user. */
        $merge_users?: boolean;
        /** @description Answer 409 if the ID in the path finds its user only through a merge or a device. */
        $exact?: boolean;
        /** @description Keep a keyed hash of their addresses on the do-not-contact list. */
        $suppress?: boolean;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["User"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  updateUser: {
    parameters: {
      query?: {
        /** @description Store the change, but send no webhook or bus message. */
        $disable_integrations?: boolean;
        /** @description The ID in the path is an organization user ID. */
        $by_organization_user_id?: boolean;
        /** @description Whose status is shown. Default: gdpr. */
        regulation?: string;
        /** @description Accepted, and changes nothing: one organization user ID is one user. */
        $merge_users?: boolean;
        /** @description Answer 409 if the ID in the path finds its user only through a merge or a device. */
        $exact?: boolean;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["UserInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["User"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  mergeUser: {
    parameters: {
      query?: {
        /** @description Store the change, but send no webhook or bus message. */
        $disable_integrations?: boolean;
        /** @description The ID in the path is an organization user ID. */
        $by_organization_user_id?: boolean;
        /** @description Whose status is shown. Default: gdpr. */
        regulation?: string;
        /** @description Accepted, and changes nothing: one organization user ID is one user. */
        $merge_users?: boolean;
        /** @description Answer 409 if the ID in the path finds its user only through a merge or a device. */
        $exact?: boolean;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["MergeInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["User"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  createEventBatch: {
    parameters: {
      query?: {
        /** @description Store the change, but send no webhook or bus message. */
        $disable_integrations?: boolean;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["BatchInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["BatchResults"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listMails: {
    parameters: {
      query?: {
        status?: "queued" | "sent" | "outbox" | "bounced" | "failed" | "suppressed" | "expired";
        /** @description An address, in any letter case. */
        to?: string;
        user_id?: string;
        /** @description The `cursor` of the page before. */
        $cursor?: string;
        /** @description The most items to return, up to 100. */
        $limit?: number;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["Mail"][];
            limit: number;
            /** @description Send it as `$cursor`. `null` on the last page. */
            cursor: string | null;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getMailSetup: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["MailSetup"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  testMail: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["TestMailInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["QueuedMail"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getMail: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["MailDetail"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  createLink: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["LinkInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Link"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  openDigestLink: {
    parameters: {
      query: {
        /** @description The organization's public key. `organization_id` may stand in for it. */
        key: string;
        organization_user_id: string;
        action: "event.create" | "event.update" | "preferences";
        /** @description The event, as JSON. Required, except for `preferences`. */
        event?: string;
        /** @description For `preferences`: whose choices the page shows. */
        regulation?: string;
        /** @description For `preferences`: which of the organization’s purposes to list, joined by commas. */
        purposes_id?: string;
        /** @description Whose look and purposes. */
        brand_id?: string;
        /** @description The language of the link's pages. */
        language?: string;
        auth_algorithm: "hash-md5" | "hash-sha1" | "hash-sha256" | "hmac-sha1" | "hmac-sha256";
        /** @description The secret's ID. */
        auth_sid: string;
        /** @description In hex. */
        auth_digest: string;
        auth_salt?: string;
        /** @description Unix time in seconds. */
        auth_exp?: string;
        redirect_url?: string;
        /** @description `true` shows a button instead of acting on GET. */
        confirm?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done, with nowhere to go; the page with the button; or the preference page. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/html": string;
        };
      };
      /** @description To `redirect_url`, with `error=<code>` added if something was wrong. */
      302: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
    };
  };
  submitDigestLink: {
    parameters: {
      query: {
        /** @description The organization's public key. `organization_id` may stand in for it. */
        key: string;
        organization_user_id: string;
        action: "event.create" | "event.update" | "preferences";
        /** @description The event, as JSON. Required, except for `preferences`. */
        event?: string;
        /** @description For `preferences`: whose choices the page shows. */
        regulation?: string;
        /** @description For `preferences`: which of the organization’s purposes to list, joined by commas. */
        purposes_id?: string;
        /** @description Whose look and purposes. */
        brand_id?: string;
        /** @description The language of the link's pages. */
        language?: string;
        auth_algorithm: "hash-md5" | "hash-sha1" | "hash-sha256" | "hmac-sha1" | "hmac-sha256";
        /** @description The secret's ID. */
        auth_sid: string;
        /** @description In hex. */
        auth_digest: string;
        auth_salt?: string;
        /** @description Unix time in seconds. */
        auth_exp?: string;
        redirect_url?: string;
        /** @description `true` shows a button instead of acting on GET. */
        confirm?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done, with nowhere to go; the page with the button; or the preference page. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/html": string;
        };
      };
      /** @description To `redirect_url`, with `error=<code>` added if something was wrong. */
      302: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
    };
  };
  openTokenLink: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        token: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done, with nowhere to go; the page with the button; or the preference page. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/html": string;
        };
      };
      /** @description To `redirect_url`, with `error=<code>` added if something was wrong. */
      302: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
    };
  };
  submitTokenLink: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        token: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done, with nowhere to go; the page with the button; or the preference page. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/html": string;
        };
      };
      /** @description To `redirect_url`, with `error=<code>` added if something was wrong. */
      302: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
    };
  };
  getLinkPage: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["LinkPages"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  updateLinkPage: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: {
        /** @description The `ETag` with which it was read. */
        "If-Match"?: string;
      };
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["LinkPagesPatch"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["LinkPages"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getLinkPageTexts: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["PageTexts"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  previewLinkPage: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: {
      content: {
        "application/json": components["schemas"]["PagePreviewInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["PagePreview"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listBrands: {
    parameters: {
      query?: {
        /** @description The most items to return. Default: 100. */
        $limit?: number;
        /** @description How many items to pass over. */
        $skip?: number;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["ListedBrand"][];
            limit: number;
            total: number;
            skip: number;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  createBrand: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["BrandInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Brand"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getBrand: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Brand"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  deleteBrand: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: {
        /** @description The `ETag` with which it was read. */
        "If-Match"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Brand"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  updateBrand: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: {
        /** @description The `ETag` with which it was read. */
        "If-Match"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["BrandPatch"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Brand"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  createProof: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["ProofInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ProofFile"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getProof: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ProofFile"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getNotice: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["NoticeSettings"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  updateNotice: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: {
        /** @description The `ETag` with which it was read. */
        "If-Match"?: string;
      };
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["NoticePatch"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["NoticeSettings"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getNoticeTexts: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["NoticeTexts"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  previewNotice: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: {
      content: {
        "application/json": components["schemas"]["NoticePreviewInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["NoticePreview"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listImports: {
    parameters: {
      query?: {
        /** @description The `cursor` of the page before. */
        $cursor?: string;
        /** @description The most items to return, up to 100. */
        $limit?: number;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["Import"][];
            limit: number;
            /** @description Send it as `$cursor`. `null` on the last page. */
            cursor: string | null;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  createImport: {
    parameters: {
      query?: {
        /** @description What the list is about. Repeat it for several. */
        purpose?: string[];
        /** @description In place of `purpose`: every row goes on the do-not-contact list, for this reason. */
        suppress?: "bounce" | "complaint" | "manual" | null;
        /** @description Default: gdpr. */
        regulation?: string;
        /** @description The column of IDs. Default: `organization_user_id`, or else that of addresses. */
        column?: string | null;
        /** @description The column of statuses. With none, every row is a refusal. */
        status_column?: string | null;
        /** @description The status of every row: `subscribed`, `unsubscribed`, `bounced` or `skip`. */
        status?: string | null;
        /** @description What an unknown status means, as in `vip=subscribed`. */
        status_map?: string[];
        /** @description What yes means in the column of statuses. */
        yes_means?: "subscribed" | "unsubscribed" | null;
        /** @description Columns that say "do not mail" about this list. */
        heed_column?: string[];
        /** @description Columns that seem to say so, and are about something else. */
        ignore_column?: string[];
        /** @description The column that says when each choice was made. */
        date_column?: string | null;
        /** @description The same, for grants alone. */
        grant_date_column?: string | null;
        /** @description The same, for refusals alone. */
        refusal_date_column?: string | null;
        /** @description The date of every row that has none. */
        date?: string | null;
        /** @description How to read 01/02/2024. */
        date_order?: "dmy" | "mdy" | "ymd" | null;
        /** @description For times that name no zone, such as `Europe/Paris`. Default: UTC. */
        timezone?: string | null;
        /** @description Needed only for a legacy code page, such as `windows-1252`. */
        encoding?: string | null;
        /** @description Send webhooks and bus messages for what is stored. */
        notify?: boolean;
        /** @description For the list of imports. It may also tell what the rows are. */
        file_name?: string;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "text/csv": string;
        "application/zip": string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Import"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getImport: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Import"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  stopImport: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Import"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  updateImport: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["ImportOptions"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Import"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  runImport: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: {
      content: {
        "application/json": components["schemas"]["ImportRunInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Import"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  undoImport: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: {
      content: {
        "application/json": components["schemas"]["ImportUndoInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Import"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  downloadBadLines: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /**
       * @description Done.
       *
       *     One row for each.
       */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/csv": string;
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listSuppressions: {
    parameters: {
      query?: {
        /** @description Only what applies to it: its own entries, and its domain's. */
        address?: string;
        reason?: "bounce" | "complaint" | "erased" | "manual";
        /** @description The `cursor` of the page before. */
        $cursor?: string;
        /** @description The most items to return, up to 1,000. Default: 100. */
        $limit?: number;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["Suppression"][];
            limit: number;
            /** @description Send it as `$cursor`. `null` on the last page. */
            cursor: string | null;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  createSuppression: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["SuppressionInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Suppression"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getSuppression: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Suppression"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  liftSuppression: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Suppression"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listMembers: {
    parameters: {
      query?: {
        /** @description The most items to return. Default: 100. */
        $limit?: number;
        /** @description How many items to pass over. */
        $skip?: number;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["Member"][];
            limit: number;
            total: number;
            skip: number;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  createMember: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["MemberInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Member"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getMember: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Member"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  deleteMember: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Member"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  updateMember: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["MemberPatch"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Member"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  beginSignIn: {
    parameters: {
      query?: {
        /** @description For a member of several. Default: the one that they last signed in to. */
        organization_id?: string;
        /** @description Has the provider ask who they are, even if it knows. */
        prompt?: "login";
        /** @description Ends on a page that leads back to the tab whose session had ended. */
        again?: boolean;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description To the provider. */
      303: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getSignInMethods: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SignInMethods"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getMe: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Me"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  signOut: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listBounceSources: {
    parameters: {
      query?: {
        /** @description The most items to return. Default: 100. */
        $limit?: number;
        /** @description How many items to pass over. */
        $skip?: number;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["BounceSource"][];
            limit: number;
            total: number;
            skip: number;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  createBounceSource: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["BounceSourceInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["BounceSource"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  deleteBounceSource: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["BounceSource"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listConnectors: {
    parameters: {
      query?: {
        /** @description The most items to return. Default: 100. */
        $limit?: number;
        /** @description How many items to pass over. */
        $skip?: number;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["Connector"][];
            limit: number;
            total: number;
            skip: number;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  createConnector: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["ConnectorInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Connector"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listToolLists: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["ToolAccess"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ToolLists"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getConnector: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Connector"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  deleteConnector: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Connector"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  updateConnector: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["ConnectorPatch"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Connector"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  compareConnector: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: {
      content: {
        "application/json": components["schemas"]["ComparisonInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ComparisonResult"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listConnectorDifferences: {
    parameters: {
      query?: {
        /** @description The `cursor` of the page before. */
        $cursor?: string;
        /** @description The most items to return, up to 200. Default: 100. */
        $limit?: number;
        /** @description `false` for those who still differ. */
        mended?: boolean;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["ConnectorContact"][];
            limit: number;
            /** @description Send it as `$cursor`. `null` on the last page. */
            cursor: string | null;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listConnectorLog: {
    parameters: {
      query?: {
        /** @description The `cursor` of the page before. */
        $cursor?: string;
        /** @description The most items to return, up to 200. Default: 100. */
        $limit?: number;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["ConnectorContact"][];
            limit: number;
            /** @description Send it as `$cursor`. `null` on the last page. */
            cursor: string | null;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  checkInboundUrl: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        secret: string;
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/plain": string;
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  receiveFromTool: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        secret: string;
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/plain": string;
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  receiveBounces: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        secret: string;
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/plain": string;
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listForms: {
    parameters: {
      query?: {
        /** @description The most items to return. Default: 100. */
        $limit?: number;
        /** @description How many items to pass over. */
        $skip?: number;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["Form"][];
            limit: number;
            total: number;
            skip: number;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  createForm: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["FormInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Form"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  previewForm: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["FormPreviewInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["PagePreview"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getForm: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Form"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  deleteForm: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: {
        /** @description The `ETag` with which it was read. */
        "If-Match"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Form"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  updateForm: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: {
        /** @description The `ETag` with which it was read. */
        "If-Match"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["FormPatch"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Form"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getFormHtml: {
    parameters: {
      query?: {
        language?: string;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["FormHtml"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  openForm: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description The form. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/html": string;
        };
      };
    };
  };
  submitForm: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description The same page for every address. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/html": string;
        };
      };
    };
  };
  listSignUps: {
    parameters: {
      query?: {
        /** @description Default: `pending`. */
        status?: "pending" | "confirmed";
        form_id?: string;
        /** @description The `cursor` of the page before. */
        $cursor?: string;
        /** @description The most items to return, up to 100. */
        $limit?: number;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["SignUp"][];
            limit: number;
            /** @description Send it as `$cursor`. `null` on the last page. */
            cursor: string | null;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getSignUpStats: {
    parameters: {
      query?: {
        form_id?: string;
        /** @description Of sign-ups in so many days. Default: 30. */
        days?: number;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SignUpStats"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  syncDevice: {
    parameters: {
      query?: {
        /** @description Instead of `source.key`. */
        key?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["SyncInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["SyncResult"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  recordDeviceEvents: {
    parameters: {
      query?: {
        /** @description Instead of `source.key`. */
        key?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["DeviceEventInput"] | components["schemas"]["DeviceEventInput"][];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["DeviceEventResults"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listPurposes: {
    parameters: {
      query?: {
        /** @description The most items to return. Default: 100. */
        $limit?: number;
        /** @description How many items to pass over. */
        $skip?: number;
        /** @description Give a purpose's texts as maps by language. */
        $translations?: boolean;
        id?: string[];
        description?: string[];
        type?: string[];
        reference?: string[];
        /** @description -1 is descending. */
        "$sort[type]"?: "1" | "-1";
        /** @description -1 is descending. */
        "$sort[description]"?: "1" | "-1";
        /** @description -1 is descending. */
        "$sort[details]"?: "1" | "-1";
        /** @description -1 is descending. */
        "$sort[created_at]"?: "1" | "-1";
        /** @description -1 is descending. */
        "$sort[updated_at]"?: "1" | "-1";
        /** @description -1 is descending. */
        "$sort[id]"?: "1" | "-1";
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["CataloguePurpose"][];
            limit: number;
            total: number;
            skip: number;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  createPurpose: {
    parameters: {
      query?: {
        /** @description Give a purpose's texts as maps by language. */
        $translations?: boolean;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["PurposeInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["CataloguePurpose"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  previewPurpose: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["PurposePatch"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AudienceChange"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getPurpose: {
    parameters: {
      query?: {
        /** @description Give a purpose's texts as maps by language. */
        $translations?: boolean;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["CataloguePurpose"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  replacePurpose: {
    parameters: {
      query?: {
        /** @description Give a purpose's texts as maps by language. */
        $translations?: boolean;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: {
        /** @description The `ETag` with which it was read. */
        "If-Match"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["PurposeInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["CataloguePurpose"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  deletePurpose: {
    parameters: {
      query?: {
        /** @description Give a purpose's texts as maps by language. */
        $translations?: boolean;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: {
        /** @description The `ETag` with which it was read. */
        "If-Match"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["CataloguePurpose"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  updatePurpose: {
    parameters: {
      query?: {
        /** @description Give a purpose's texts as maps by language. */
        $translations?: boolean;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: {
        /** @description The `ETag` with which it was read. */
        "If-Match"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["PurposePatch"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["CataloguePurpose"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listPurposeVersions: {
    parameters: {
      query?: {
        /** @description The most items to return. Default: 100. */
        $limit?: number;
        /** @description How many items to pass over. */
        $skip?: number;
        /** @description Give a purpose's texts as maps by language. */
        $translations?: boolean;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["PurposeVersion"][];
            limit: number;
            total: number;
            skip: number;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listPartners: {
    parameters: {
      query?: {
        /** @description The most items to return. Default: 100. */
        $limit?: number;
        /** @description How many items to pass over. */
        $skip?: number;
        /** @description Give a purpose's texts as maps by language. */
        $translations?: boolean;
        id?: string[];
        name?: string[];
        category_id?: string[];
        /** @description A URL on a partner's `hosts` or `website`, or a subdomain. */
        url?: string[];
        /** @description -1 is descending. */
        "$sort[category_id]"?: "1" | "-1";
        /** @description -1 is descending. */
        "$sort[name]"?: "1" | "-1";
        /** @description -1 is descending. */
        "$sort[created_at]"?: "1" | "-1";
        /** @description -1 is descending. */
        "$sort[updated_at]"?: "1" | "-1";
        /** @description -1 is descending. */
        "$sort[id]"?: "1" | "-1";
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["Partner"][];
            limit: number;
            total: number;
            skip: number;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  createPartner: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["PartnerInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Partner"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getPartner: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Partner"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  replacePartner: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["PartnerInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Partner"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  deletePartner: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Partner"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  updatePartner: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["PartnerPatch"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Partner"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listPreferences: {
    parameters: {
      query?: {
        /** @description The most items to return. Default: 100. */
        $limit?: number;
        /** @description How many items to pass over. */
        $skip?: number;
        /** @description Give a purpose's texts as maps by language. */
        $translations?: boolean;
        id?: string[];
        name?: string[];
        type?: string[];
        /** @description -1 is descending. */
        "$sort[type]"?: "1" | "-1";
        /** @description -1 is descending. */
        "$sort[name]"?: "1" | "-1";
        /** @description -1 is descending. */
        "$sort[created_at]"?: "1" | "-1";
        /** @description -1 is descending. */
        "$sort[updated_at]"?: "1" | "-1";
        /** @description -1 is descending. */
        "$sort[id]"?: "1" | "-1";
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["Preference"][];
            limit: number;
            total: number;
            skip: number;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  createPreference: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["PreferenceInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Preference"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getPreference: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Preference"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  deletePreference: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Preference"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  updatePreference: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["PreferencePatch"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Preference"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listIdsInUse: {
    parameters: {
      query?: {
        /** @description The `cursor` of the page before. */
        $cursor?: string;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["IdInUse"][];
            limit?: number;
            /** @description Send it as `$cursor`. `null` on the last page. */
            cursor: string | null;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  encodeConsentString: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["EncodeInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ConsentString"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  decodeConsentString: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["DecodeInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["DecodedString"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getUserConsentString: {
    parameters: {
      query?: {
        /** @description Store the change, but send no webhook or bus message. */
        $disable_integrations?: boolean;
        /** @description The ID in the path is an organization user ID. */
        $by_organization_user_id?: boolean;
        /** @description Whose status is shown. Default: gdpr. */
        regulation?: string;
        /** @description Accepted, and changes nothing: one organization user ID is one user. */
        $merge_users?: boolean;
        /** @description Default: 2. */
        version?: number;
        /** @description What version 2 writes as regulation. Default: 0. */
        regulation_id?: number;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["UserConsentString"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listNumericPurposes: {
    parameters: {
      query?: {
        /** @description The most items to return. Default: 100. */
        $limit?: number;
        /** @description How many items to pass over. */
        $skip?: number;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["NumberedPurpose"][];
            limit: number;
            total: number;
            skip: number;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  importNumericPurposes: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["NumericPurposes"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["NumberedPurposes"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listNumericPartners: {
    parameters: {
      query?: {
        /** @description The most items to return. Default: 100. */
        $limit?: number;
        /** @description How many items to pass over. */
        $skip?: number;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["NumberedPartner"][];
            limit: number;
            total: number;
            skip: number;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  importNumericPartners: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["NumericPartners"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["NumberedPartners"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getRetentionRun: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["RetentionRun"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  runRetention: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: {
      content: {
        "application/json": components["schemas"]["RetentionRunInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["RetentionRun"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listWebhooks: {
    parameters: {
      query?: {
        /** @description The most items to return. Default: 100. */
        $limit?: number;
        /** @description How many items to pass over. */
        $skip?: number;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["Webhook"][];
            limit: number;
            total: number;
            skip: number;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  createWebhook: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["WebhookInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Webhook"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  previewWebhook: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: {
      content: {
        "application/json": components["schemas"]["PreviewInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["WebhookMessage"] | components["schemas"]["FlatWebhookMessage"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getWebhook: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Webhook"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  deleteWebhook: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: {
        /** @description The `ETag` with which it was read. */
        "If-Match"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Webhook"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  updateWebhook: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: {
        /** @description The `ETag` with which it was read. */
        "If-Match"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["WebhookPatch"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Webhook"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  rotateWebhookSecret: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Webhook"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listDeliveries: {
    parameters: {
      query?: {
        /** @description The most items to return. Default: 100. */
        $limit?: number;
        /** @description How many items to pass over. */
        $skip?: number;
        status?: ("pending" | "delivered" | "dead")[];
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["Delivery"][];
            limit: number;
            total: number;
            skip: number;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getDelivery: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        delivery_id: string;
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["DeliveryDetail"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getWebhookHealth: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["WebhookHealth"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  replayDeadDeliveries: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: {
      content: {
        "application/json": components["schemas"]["DeadLetterSelection"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["DeadLetterCount"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  purgeDeadDeliveries: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: {
      content: {
        "application/json": components["schemas"]["DeadLetterSelection"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["DeadLetterCount"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  testWebhook: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Attempt"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  createIntegration: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["IntegrationInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Integration"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listSecrets: {
    parameters: {
      query?: {
        /** @description The most items to return. Default: 100. */
        $limit?: number;
        /** @description How many items to pass over. */
        $skip?: number;
        id?: string[];
        name?: string[];
        /** @description -1 is descending. */
        "$sort[name]"?: "1" | "-1";
        /** @description -1 is descending. */
        "$sort[id]"?: "1" | "-1";
        /** @description -1 is descending. */
        "$sort[created_at]"?: "1" | "-1";
        /** @description -1 is descending. */
        "$sort[updated_at]"?: "1" | "-1";
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["Secret"][];
            limit: number;
            total: number;
            skip: number;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  createSecret: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["SecretInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Secret"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getSecret: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Secret"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  replaceSecret: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["SecretInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Secret"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  deleteSecret: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Secret"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  updateSecret: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["SecretPatch"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Secret"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listApiKeys: {
    parameters: {
      query?: {
        /** @description The most items to return. Default: 100. */
        $limit?: number;
        /** @description How many items to pass over. */
        $skip?: number;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["ApiKey"][];
            limit: number;
            total: number;
            skip: number;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  createApiKey: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: {
      content: {
        "application/json": components["schemas"]["ApiKeyInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ApiKey"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getApiKey: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ApiKey"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  revokeApiKey: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ApiKey"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  updateApiKey: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["ApiKeyPatch"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ApiKey"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getOrganization: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Organization"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  updateOrganization: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: {
        /** @description The `ETag` with which it was read. */
        "If-Match"?: string;
      };
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["OrganizationPatch"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Organization"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listAuditEntries: {
    parameters: {
      query?: {
        /** @description Only this action, or all that begin so: `key.revoked`, or `key`. Repeat it for several. */
        action?: string[];
        /** @description Only what this API key did. */
        key_id?: string;
        /** @description Only what this member did. */
        member_id?: string;
        /** @description Only what was done to this object. */
        target_id?: string;
        /** @description The `cursor` of the page before. */
        $cursor?: string;
        /** @description The most items to return, up to 100. */
        $limit?: number;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["AuditEntry"][];
            limit: number;
            /** @description Send it as `$cursor`. `null` on the last page. */
            cursor: string | null;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getHealthLive: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            /** @enum {string} */
            status: "ok";
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getHealthReady: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            /** @enum {string} */
            status: "ok";
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  checkConsents: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        "application/json": components["schemas"]["CheckInput"];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["CheckResults"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  downloadAudience: {
    parameters: {
      query: {
        organization_id?: string;
        /** @description By any of its names. */
        purpose: string;
        /** @description Default: gdpr. */
        regulation?: string;
        /** @description The person must have enabled this channel too. */
        channel?: string;
        /** @description The preference that must hold `value`. Default: any of the purpose. */
        preference?: string;
        /** @description The person must have picked this value of a preference too. */
        value?: string;
        /** @description Another name for `preference`. */
        preference_id?: string;
        /** @description Another name for `value`. */
        preference_value?: string;
        /** @description Default: jsonl. `ndjson` is the same. */
        format?: "jsonl" | "csv" | "ndjson";
        /** @description The suppression list instead: those who have refused, whose grant has lapsed, or who are on the do-not-contact list. */
        suppression?: boolean;
        /** @description Another name for `suppression`. */
        suppressed?: boolean;
        /** @description Columns to add, joined by commas: `email` for the user's address, `country`, or a key of `metadata`. */
        fields?: string[];
        /** @description Add `unsubscribe_url` and the one-click header values. Needs `write`. */
        links?: boolean;
        /** @description Add `preferences_url`, the person's preference page. Needs `write`. */
        preference_links?: boolean;
        /** @description Only the grants that lapse before this. It adds `expires_at`. */
        lapses_before?: string;
        /** @description Add `renewal_url`, whose button grants the purpose again. Needs `write`. */
        renewal_links?: boolean;
        /** @description Whose look and purposes. Default: `/v1/link-pages`. */
        brand_id?: string;
        /** @description Of the links, in seconds. Default: 5 years, and 1 year for renewals. */
        lifetime?: number;
        /** @description Where an unsubscribe link sends the person afterwards. */
        redirect_url?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /**
       * @description Done.
       *
       *     One row for each user.
       */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/x-ndjson": string;
          "text/csv": string;
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getConsentStats: {
    parameters: {
      query?: {
        /** @description Only this purpose, by any of its names. */
        purpose?: string;
        /** @description Default: gdpr. */
        regulation?: string;
        /** @description Whose days are counted, such as `Europe/Paris`. Default: UTC. */
        timezone?: string;
        /** @description The first day of grants and withdrawals, such as 2026-03-01. */
        from?: string;
        /** @description The last day. Default: today. */
        to?: string;
        /** @description Instead of `from`: so many days. Default: 366. */
        days?: number;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Stats"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listUserHistory: {
    parameters: {
      query?: {
        /** @description The ID in the path is an organization user ID. */
        $by_organization_user_id?: boolean;
        /** @description The `cursor` of the page before. */
        $cursor?: string;
        /** @description The most entries to return. Default: 100. */
        $limit?: number;
        $newest_first?: boolean;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["HistoryEntry"][];
            limit: number;
            /** @description Send it as `$cursor`. `null` on the last page. */
            cursor: string | null;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listUserIds: {
    parameters: {
      query?: {
        /** @description The ID in the path is an organization user ID. */
        $by_organization_user_id?: boolean;
        /** @description The `cursor` of the page before. */
        $cursor?: string;
        /** @description The most entries to return. Default: 100. */
        $limit?: number;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["OtherId"][];
            limit: number;
            /** @description Send it as `$cursor`. `null` on the last page. */
            cursor: string | null;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  listUserLooks: {
    parameters: {
      query?: {
        /** @description The ID in the path is an organization user ID. */
        $by_organization_user_id?: boolean;
        /** @description The `cursor` of the page before. */
        $cursor?: string;
        /** @description The most entries to return. Default: 100. */
        $limit?: number;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": {
            data: components["schemas"]["Look"][];
            limit: number;
            /** @description Send it as `$cursor`. `null` on the last page. */
            cursor: string | null;
          };
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getUserAccessFile: {
    parameters: {
      query?: {
        /** @description The ID in the path is an organization user ID. */
        $by_organization_user_id?: boolean;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["AccessFile"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getUserReceipt: {
    parameters: {
      query?: {
        /** @description The ID in the path is an organization user ID. */
        $by_organization_user_id?: boolean;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Receipt"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getLogCheckpoint: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "text/plain": string;
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getLogKey: {
    parameters: {
      query?: {
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["LogKey"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
  getConsistencyProof: {
    parameters: {
      query: {
        /** @description The size of the older checkpoint. */
        from: number;
        /** @description The size of the newer one. Default: that of the last. */
        to?: number;
        /** @description Not needed. If given, it must be the token's own. */
        organization_id?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["ConsistencyProof"];
        };
      };
      /** @description Refused or failed. */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          "application/json": components["schemas"]["Error"];
        };
      };
    };
  };
}
