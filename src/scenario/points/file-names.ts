/** A name that is safe as one file or folder on any system, and can lead nowhere else. */
export function fileSafe(name: string): string {
  const plain = name.replace(/[^\p{L}\p{M}\p{N} _.+=-]+/gu, '-').replace(/^[ .-]+|[ .-]+$/g, '');
  const short = [...plain].slice(0, 60).join('') || 'scenario';
  // Windows keeps these for devices.
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(short) ? `_${short}` : short;
}
