/** The smallest files that are recognisably of each type. */
import { crc32 } from 'node:zlib';

function hex(start: string, length = 200) {
  return Buffer.concat([Buffer.from(start, 'hex')], length);
}

/** The entries of a ZIP, stored as they are. Nothing here reads the directory that would follow. */
export function zipOf(files: Record<string, string | Buffer>) {
  const entries = Object.entries(files).flatMap(([name, content]) => {
    const data = Buffer.from(content);
    const header = hex('504b03041400', 30);
    header.writeUInt32LE(crc32(data), 14);
    header.writeUInt32LE(data.length, 18);
    header.writeUInt32LE(data.length, 22);
    header.writeUInt16LE(name.length, 26);
    return [header, Buffer.from(name), data];
  });
  return Buffer.concat([...entries, hex('504b0506', 22)]);
}

export function officeFile(type: string) {
  const override = `<Override ContentType="application/vnd.${type}.main+xml"/>`;
  return zipOf({ '[Content_Types].xml': `<Types>${override}</Types>` });
}

const jpg = hex('ffd8ffe000104a46494600');

export const SAMPLES = {
  pdf: Buffer.from('%PDF-1.7\n1 0 obj\n<< /Type /Catalog >>\nendobj\n%%EOF\n'),
  docx: officeFile('openxmlformats-officedocument.wordprocessingml.document'),
  xlsx: officeFile('openxmlformats-officedocument.spreadsheetml.sheet'),
  pptx: officeFile('openxmlformats-officedocument.presentationml.presentation'),
  txt: Buffer.from('नमस्ते\r\nHello\r\n'),
  csv: Buffer.from('name,city\nRina,Pune\n'),
  json: Buffer.from('{"name":"Rina"}'),
  eml: Buffer.from('From: rina@example.com\r\nSubject: My data\r\n\r\nHello'),
  jpg,
  jpeg: jpg,
  png: hex(
    '89504e470d0a1a0a0000000d49484452000000010000000108020000000000000000000001' + '49444154',
  ),
  webp: hex('52494646c00000005745425056503820'),
  heic: hex('000000186674797068656963000000006d69663168656963'),
  zip: zipOf({ 'data.txt': 'Hello' }),
  /** The container of an Office file that has a password. */
  cfb: hex('d0cf11e0a1b11ae1', 512),
  exe: hex('4d5a90000300000004000000ffff'),
};
