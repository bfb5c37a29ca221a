/* global SwaggerUIBundle */
// Without `validatorUrl: null`, the page would send its address to Swagger's online validator.
SwaggerUIBundle({ url: '/openapi.json', dom_id: '#docs', deepLinking: true, validatorUrl: null });
