import { shallowRef } from 'vue';

/** A value that is computed in the background when it is first read, and is undefined until then. */
export function onDemand<T>(load: () => Promise<T>): () => T | undefined {
  const value = shallowRef<T>();
  let isAsked = false;
  return () => {
    // It fails only when the document has been closed, and then nobody waits for it.
    if (!isAsked)
      load().then(
        (loaded) => (value.value = loaded),
        () => undefined,
      );
    isAsked = true;
    return value.value;
  };
}
