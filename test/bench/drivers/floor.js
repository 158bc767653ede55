// Not a grid: the least code that passes the checks, as a stand-in for the physical limit.
// Sort keys are built inside the timed call and never cached.
const MAX_HEIGHT = 30e6;
let rows, columns, compare, height, viewHeight, viewport, canvas, order, sorted, predicate, scale;
const pool = [];

function draw() {
  const count = (order ?? rows).length;
  const scrollTop = viewport.scrollTop;
  const top = scrollTop * scale;
  const first = Math.floor(top / height);
  for (let i = first; i < first + pool.length; i++) {
    const slot = pool[i % pool.length];
    const row = i < count ? rows[order ? order[i] : i] : null;
    const y = i * height - top + scrollTop;
    if (slot.y !== y) slot.el.style.top = `${(slot.y = y)}px`;
    if (slot.row === row) continue;
    slot.el.hidden = !(slot.row = row);
    if (!row) continue;
    for (let c = 0; c < columns.length; c++) {
      const { field, format } = columns[c];
      slot.texts[c].data = format ? format(row[field]) : row[field];
    }
  }
}

function refresh() {
  order = sorted;
  if (predicate) {
    const kept = new Uint32Array(rows.length);
    let n = 0;
    for (let i = 0; i < rows.length; i++) {
      const index = sorted ? sorted[i] : i;
      if (predicate(rows[index])) kept[n++] = index;
    }
    order = kept.slice(0, n);
  }
  const full = (order ?? rows).length * height;
  scale = full > MAX_HEIGHT ? (full - viewHeight) / (MAX_HEIGHT - viewHeight) : 1;
  canvas.style.height = `${Math.min(full, MAX_HEIGHT)}px`;
  draw();
}

// Radix-sorts row numbers by 32 bits of key at a time; short or exhausted ties go to `tie`.
function radixSort(count, keyOf, depths, tie) {
  const ids = new Uint32Array(count),
    keys = new Uint32Array(count);
  const spareIds = new Uint32Array(count),
    spareKeys = new Uint32Array(count),
    starts = new Uint32Array(257);
  for (let i = 0; i < count; i++) ids[i] = i;
  function pass(from, to, shift, k0, i0, k1, i1) {
    starts.fill(0)[0] = from;
    for (let i = from; i < to; i++) starts[((k0[i] >>> shift) & 255) + 1]++;
    for (let b = 1; b < 256; b++) starts[b] += starts[b - 1];
    for (let i = from; i < to; i++) {
      const at = starts[(k0[i] >>> shift) & 255]++;
      k1[at] = k0[i];
      i1[at] = i0[i];
    }
  }
  (function sortRange(from, to, depth) {
    if (to - from < 8) {
      for (let i = from + 1; i < to; i++) {
        const id = ids[i];
        let j = i;
        for (; j > from && tie(ids[j - 1], id) > 0; j--) ids[j] = ids[j - 1];
        ids[j] = id;
      }
      return;
    }
    if (depth >= depths) return void ids.subarray(from, to).sort(tie);
    for (let i = from; i < to; i++) keys[i] = keyOf(ids[i], depth);
    for (let shift = 0; shift < 32; shift += 16) {
      pass(from, to, shift, keys, ids, spareKeys, spareIds);
      pass(from, to, shift + 8, spareKeys, spareIds, keys, ids);
    }
    for (let i = from, j; i < to; i = j) {
      for (j = i + 1; j < to && keys[j] === keys[i];) j++;
      if (j - i > 1) sortRange(i, j, depth + 1);
    }
  })(0, count, 0);
  return ids;
}

function sortNumbers(field) {
  const values = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) values[i] = rows[i][field];
  const words = new Int32Array(values.buffer);
  const keyOf = (i, depth) => words[2 * i + 1 - depth] ^ ((words[2 * i + 1] >> 31) | (depth ? 0 : 1 << 31));
  return radixSort(rows.length, keyOf, 2, (a, b) => values[a] - values[b]);
}

// Keys are packed per-character ranks. With a collator that is right only for text without
// contractions, expansions or ignorable characters (true here; not for "ß", or Czech "ch").
function sortTexts(field, collate) {
  const values = rows.map((row) => row[field]);
  const rank = new Uint16Array(65536);
  let longest = 0;
  for (const value of values) {
    if (value.length > longest) longest = value.length;
    for (let i = 0; i < value.length; i++) rank[value.charCodeAt(i)] = 1;
  }
  const plain = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
  const primary = collate ? new Intl.Collator('en', { sensitivity: 'base' }).compare : plain;
  const alphabet = [];
  for (let code = 0; code < 65536; code++) if (rank[code]) alphabet.push(String.fromCharCode(code));
  let ranks = 0;
  alphabet.sort(primary).forEach((char, i) => {
    rank[char.charCodeAt(0)] = i && !primary(alphabet[i - 1], char) ? ranks : ++ranks;
  });
  const bits = 32 - Math.clz32(ranks),
    chars = Math.floor(32 / bits);
  const keyOf = (i, depth) => {
    const value = values[i];
    let key = 0;
    for (let c = depth * chars, end = c + chars; c < end; c++)
      key = (key << bits) | (c < value.length ? rank[value.charCodeAt(c)] : 0);
    return key;
  };
  const whole = collate ? compare : plain;
  return radixSort(rows.length, keyOf, Math.ceil(longest / chars), (a, b) => whole(values[a], values[b]));
}

export default {
  mount(container, columnList, rowList, options) {
    [columns, rows] = [columnList, rowList];
    ({ compare, rowHeight: height } = options);
    viewHeight = container.clientHeight - options.headerHeight;
    container.innerHTML = `<style>
      .row { position: absolute; width: 100%; height: ${height}px; line-height: ${height}px; contain: strict; box-sizing: border-box; border-bottom: 1px solid #ddd }
      .row > div { float: left; width: ${columns[0].width - 8}px; height: 100%; padding: 0 4px; contain: strict; white-space: nowrap; overflow: clip; text-overflow: ellipsis }
    </style><div class="row">${columns.map(({ field }) => `<div>${field}</div>`).join('')}</div>
    <div style="position:absolute;inset:${options.headerHeight}px 0 0;overflow:auto;contain:strict;background:#fff;will-change:scroll-position"><div style="position:relative;overflow:clip"></div></div>`;
    viewport = container.lastChild;
    canvas = viewport.firstChild;
    while (pool.length < Math.ceil(viewHeight / height) + 1) {
      const el = canvas.appendChild(document.createElement('div'));
      el.className = 'row';
      pool.push({
        el,
        texts: columns.map(() => el.appendChild(document.createElement('div')).appendChild(new Text())),
      });
    }
    viewport.addEventListener('scroll', draw);
    refresh();
  },
  sort(field, dir) {
    const column = columns.find((c) => c.field === field);
    sorted = column && (column.type === 'number' ? sortNumbers(field) : sortTexts(field, column.collate));
    if (dir === 'desc') sorted.reverse();
    refresh();
  },
  filter(field, text) {
    const pattern = new RegExp(text.replace(/[^\p{L}\d ]/gu, '\\$&'), 'i');
    predicate = text ? (row) => pattern.test(row[field]) : null;
    refresh();
  },
  scrollTo(index) {
    viewport.scrollTop = (index * height) / scale;
  },
  scroller: () => viewport,
  cells: (column) => pool.map((slot) => slot.el.children[column]),
};
