export * from './brevo';
export * from './listmonk';
export * from './mailchimp';
export * from './stand-in';
