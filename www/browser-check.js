// Tells a browser that is too old so. It is written in the JavaScript of 2015, so that such a browser can run it.

{
  // The newest features that the page uses. Every browser that has both also has the rest, such as wasm SIMD.
  const isRecent = 'popover' in HTMLElement.prototype && 'checkVisibility' in Element.prototype;
  if (!isRecent || typeof WebAssembly !== 'object') document.documentElement.setAttribute('data-unable', 'old');
}
