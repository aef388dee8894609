export interface Operation {
  readonly name: string;
  readonly method: 'GET' | 'POST';
  readonly url: string;
  /** How to read an answer that does not say what it is. */
  readonly response_type: 'json' | 'text' | 'base64';
}

export interface OAuth {
  readonly type: 'oauth2_client_credentials' | 'oauth2_password';
  readonly token_url: string;
  readonly client_id: string;
  readonly client_secret: string;
  /** Stands before the client's credentials in the request for a token. Default: `Basic`. */
  readonly token_header_prefix?: string;
  readonly scope?: string;
  readonly username?: string;
  readonly password?: string;
}

export type Auth =
  { readonly type: 'none' } | { readonly type: 'header'; readonly name: string; readonly value: string } | OAuth;
