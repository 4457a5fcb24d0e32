/**
 * Finds an item's place from the id that the file gave it. Ids may have gaps and come in any order.
 * @returns a function that gives the first place of an id, or -1
 */
export function idTable(ids: Uint32Array): (id: number) => number {
  let largest = 0;
  for (let place = 0; place < ids.length; place++) if (ids[place] > largest) largest = ids[place];
  if (largest <= 4 * ids.length + 1024) {
    const places = new Int32Array(largest + 1).fill(-1);
    for (let place = ids.length - 1; place >= 0; place--) places[ids[place]] = place;
    return (id) => (id >= 0 && id <= largest ? places[id] : -1);
  }
  const bits = Math.ceil(Math.log2(2 * ids.length));
  const slots = new Int32Array(2 ** bits).fill(-1);
  const slotOf = (id: number): number => {
    let slot = Math.imul(id ^ (id >>> 15), 0x9e3779b1) >>> (32 - bits);
    while (slots[slot] >= 0 && ids[slots[slot]] !== id) slot = (slot + 1) & (slots.length - 1);
    return slot;
  };
  for (let place = ids.length - 1; place >= 0; place--) slots[slotOf(ids[place])] = place;
  return (id) => slots[slotOf(id)];
}
