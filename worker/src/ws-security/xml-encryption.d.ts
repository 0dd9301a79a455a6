declare module 'xml-encryption' {
  import type { KeyObject } from 'node:crypto';

  type Callback = (error: Error | null, result: string) => void;

  interface EncryptOptions {
    rsa_pub: KeyObject;
    pem: string;
    encryptionAlgorithm: string;
    keyEncryptionAlgorithm: string;
    disallowEncryptionWithInsecureAlgorithm: boolean;
    warnInsecureAlgorithm: boolean;
  }

  interface DecryptOptions {
    key: KeyObject;
    disallowDecryptionWithInsecureAlgorithm: boolean;
    warnInsecureAlgorithm: boolean;
  }

  const library: {
    encrypt(content: Buffer, options: EncryptOptions, callback: Callback): void;
    decrypt(encryptedData: string, options: DecryptOptions, callback: Callback): void;
  };
  export default library;
}
