import { VERSION } from '@assent/startup';
import { type INestApplication, Injectable } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { catalog } from './operation';
import { WARNING_COMPONENTS } from './warning-docs';

const DESCRIPTION = `A self-hosted consent backend that speaks Didomi's API. It is not affiliated with Didomi.

Log in at \`POST /v1/sessions\`, then press Authorize and paste the \`access_token\`. Every route also works without
\`/v1\`. Any route that needs a token takes \`organization_id\` in its query, which must be the token's own.`;

@Injectable()
export class OpenApi {
  private app!: INestApplication;
  private built?: OpenAPIObject;

  describe(app: INestApplication): void {
    this.app = app;
  }

  /** Built on first use, since most replicas are never asked for it. */
  get document(): OpenAPIObject {
    if (this.built) return this.built;

    const base = new DocumentBuilder()
      .setTitle('Assent')
      .setVersion(VERSION)
      .setDescription(DESCRIPTION)
      .addBearerAuth();
    const document = SwaggerModule.createDocument(this.app, base.build(), {
      autoTagControllers: false,
      operationIdFactory: (controller, method) => `${controller.replace(/Controller$/, '')}_${method}`,
    });
    document.components = { ...document.components, schemas: catalog.schemas, headers: WARNING_COMPONENTS };
    return (this.built = document);
  }
}
