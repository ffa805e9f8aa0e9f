/** The first bytes of PNG, JPEG, TIFF, WebP and HEIC files, read as Latin-1. */
export const PICTURE_SIGNATURE =
  /^(\x89PNG\r\n|\xFF\xD8\xFF|II[*+]\0|MM\0[*+]|RIFF[^]{4}WEBP|[^]{4}ftyp(?:[^]{4}){0,8}?hei[cxms])/;
