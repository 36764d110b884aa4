/** A `fetch` that tells what share of its body has gone, as the browser's own cannot. The reply must be text. */
export function measuredFetch(onSent: (share: number) => void): typeof fetch {
  return (url, { method = 'GET', headers, body, signal } = {}) =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const request = new XMLHttpRequest();
      const { readable, writable } = new TextEncoderStream();
      const reply = writable.getWriter();
      const readerHasLeft = (): void => request.abort();
      let passedOn = 0;
      request.upload.onprogress = ({ loaded, total }) => onSent(loaded / (total || 1));
      request.onreadystatechange = () => {
        if (request.readyState === request.HEADERS_RECEIVED) {
          const type = request.getResponseHeader('content-type') ?? '';
          const { status, statusText } = request;
          resolve(new Response(readable, { status, statusText, headers: { 'content-type': type } }));
        }
        reply.write(request.responseText.slice(passedOn)).catch(readerHasLeft);
        passedOn = request.responseText.length;
      };
      request.onloadend = () => {
        reply.close().catch(readerHasLeft);
        // It does nothing once a reply has begun.
        reject(signal?.reason ?? new TypeError('The connection failed.'));
      };
      signal?.addEventListener('abort', () => request.abort());
      request.open(method, String(url));
      new Headers(headers).forEach((value, name) => request.setRequestHeader(name, value));
      request.send(body as XMLHttpRequestBodyInit);
    });
}
