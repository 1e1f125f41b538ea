"""Match labels that occur twice, and turn the matching into visits."""

from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t
from libc.string cimport memset

import numpy as np

cdef extern from "portable.h" nogil:
    void prefetch(const void* address)

cdef enum:
    SMALL = 1024
    AHEAD = 64


cdef int64_t table_size(int64_t count) noexcept nogil:
    return count + 16


cdef inline int64_t _home(uint64_t label, int64_t size) noexcept nogil:
    label = (label ^ (label >> 31)) * 0x9E3779B97F4A7C15ULL
    label = (label ^ (label >> 29)) * 0xBF58476D1CE4E5B9ULL
    return <int64_t>(((label >> 32) * <uint64_t>size) >> 32)


cdef inline bint _pair_directly(
    const int64_t* labels, int32_t count, int32_t* partner, int32_t* table, int64_t size
) noexcept nogil:
    """As `pair_labels`, for labels that index the table. It keeps their latest places."""
    cdef int32_t i, first, other, firsts = 0, thirds = -1
    memset(table, 0xFF, size * sizeof(int32_t))
    for i in range(count):
        if i < count - AHEAD:
            # Both reads below go where a label says, which in a long code misses the caches.
            prefetch(table + labels[i + AHEAD])
            prefetch(partner + max(table[labels[i + AHEAD // 2]], 0))
        first = table[labels[i]]
        table[labels[i]] = i
        # A first place is its own other, and is left with -1. No branch depends on the data.
        other = i if first < 0 else first
        partner[i] = -1
        thirds &= partner[other]
        partner[other] = i
        partner[i] = first
        firsts -= first >> 31
    return thirds == -1 and 2 * firsts == count


cdef int64_t pair_labels(
    const int64_t* labels, int64_t count, int32_t* partner, int32_t* table
) noexcept nogil:
    """Set partner[i] to the other place of labels[i]; return -1 unless each occurs twice.

    Small labels index the table, whose used length is returned. Others are hashed into it and 0 is
    returned, so memory never depends on a label's value.
    """
    cdef int64_t size = table_size(count), i, slot, filled = 0
    cdef uint64_t largest = 0
    cdef int32_t first
    if count <= SMALL:
        # Or-ing them bounds the labels, in wide vectors, and is good enough unless they are sparse.
        for i in range(count):
            largest |= <uint64_t>labels[i]
    if count > SMALL or largest >= <uint64_t>size:
        largest = 0
        for i in range(count):
            largest = max(largest, <uint64_t>labels[i])
    if largest < <uint64_t>size:
        return largest + 1 if _pair_directly(labels, count, partner, table, largest + 1) else -1
    memset(table, 0xFF, size * sizeof(int32_t))
    for i in range(count):
        slot = _home(labels[i], size)
        while table[slot] >= 0 and labels[table[slot]] != labels[i]:
            slot = slot + 1 if slot + 1 < size else 0
        first = table[slot]
        if first < 0:
            filled += 1
            if 2 * filled > count:
                return -1
            table[slot] = i
            partner[i] = -1
        elif partner[first] >= 0:
            return -1
        else:
            partner[first] = i
            partner[i] = first
    return 0 if 2 * filled == count else -1


cdef bint sign_chords(int32_t* partner, const unsigned char* minus, int64_t count) noexcept nogil:
    """Turn partners into chords, in place; false if a crossing has one sign twice."""
    cdef int64_t i
    cdef unsigned char opposite = 1
    for i in range(count):
        opposite &= minus[i] ^ minus[partner[i]]
        partner[i] = 2 * partner[i] + minus[i]
    return opposite


cdef int32_t _entry(const int64_t* labels, const int32_t* partner, int32_t slot) noexcept nogil:
    """The end of an edge that it points to: an under-crossing decides, or else the labels."""
    cdef int32_t at = slot
    while at & 1:
        at = partner[at ^ 2]
        if at == slot:
            return slot if labels[slot ^ 2] <= labels[partner[slot] ^ 2] else partner[slot]
    return partner[slot] if at & 2 else slot


cdef int32_t trace_pd(
    const int64_t* labels, int32_t* partner, int32_t count, const int32_t* seeds, int64_t seeded,
    int32_t* visits, int32_t* starts, signed char* signs
) noexcept nogil:
    """Follow the strands of a paired PD code of `count` slots; return the number of words.

    `seeds` is the table of pair_labels, which lets each word start at its least label.
    """
    cdef int32_t words = 0, done = 0, first, slot, p
    cdef int64_t seed = 0, ahead
    # Until the end, signs[c] notes by which slots the strands enter crossing c.
    memset(signs, 0, count // 4)
    while 2 * done < count:
        first = seeds[seed] if seeded else <int32_t>seed
        seed += 1
        if first < 0 or signs[first >> 2] & (5 << (first & 1)):
            continue
        first = slot = _entry(labels, partner, first)
        starts[words] = done
        words += 1
        ahead = seed + 24
        while True:
            # Labels usually rise along a strand, which tells where this walk will soon be.
            if ahead < seeded and seeds[ahead] >= 0 and seeds[ahead - 12] >= 0:
                prefetch(partner + seeds[ahead])
                prefetch(partner + partner[seeds[ahead - 12]])
            ahead += 1
            visits[done] = slot
            done += 1
            signs[slot >> 2] |= 1 << (slot & 3)
            slot = partner[slot ^ 2]
            if slot == first:
                break
    starts[words] = done
    for p in range(done):
        slot = visits[p]
        visits[p] = 2 * (slot >> 2) + 1 - ((signs[slot >> 2] >> ((slot + 1) & 3)) & 1)
    for p in range(count // 4):
        # The upper strand enters by the slot before the lower one's.
        signs[p] = 1 if signs[p] == 0b1001 or signs[p] == 0b0110 else -1
    return words


cdef bint join_visits(
    const int32_t* visits, int32_t count, int32_t* position, int32_t* chords
) noexcept nogil:
    """Find the chords; false unless the visits are a permutation of 0..count-1."""
    cdef int32_t p, other, missing = 0
    memset(position, 0xFF, count * sizeof(int32_t))
    for p in range(count):
        if <uint32_t>visits[p] >= <uint32_t>count:
            return False
        position[visits[p]] = p
    for p in range(count):
        missing |= position[p]
        other = position[visits[p] ^ 1]
        chords[p] = 2 * other + (visits[p] & 1)
    return missing >= 0


def chords_of(const int32_t[::1] visits):
    cdef int32_t count = visits.shape[0]
    cdef int32_t[::1] position = np.empty(count + 1, np.int32)
    result = np.empty(count + 1, np.int32)
    cdef int32_t[::1] chords = result
    cdef bint valid = count % 2 == 0
    if valid and count:
        with nogil:
            valid = join_visits(&visits[0], count, &position[0], &chords[0])
    return result[:count] if valid else None


def gauss_visits(const int64_t[::1] labels, const unsigned char[::1] minus):
    cdef int64_t count = labels.shape[0], p
    if count == 0 or count % 2 or minus.shape[0] != count:
        return None
    arrays = np.empty(count, np.int32), np.empty(count, np.int32), np.empty(count // 2, np.int64)
    cdef int32_t[::1] visits = arrays[0], chords = arrays[1]
    cdef int64_t[::1] names = arrays[2]
    cdef int32_t[::1] table = np.empty(table_size(count), np.int32)
    cdef int32_t crossings = 0
    cdef bint valid
    with nogil:
        valid = (
            pair_labels(&labels[0], count, &chords[0], &table[0]) >= 0
            and sign_chords(&chords[0], &minus[0], count)
        )
        if valid:
            for p in range(count):
                if chords[p] >> 1 > p:
                    visits[p] = 2 * crossings + minus[p]
                    names[crossings] = labels[p]
                    crossings += 1
                else:
                    visits[p] = visits[chords[p] >> 1] ^ 1
    return arrays if valid else None


def pd_visits(const int64_t[::1] labels):
    cdef int32_t count = labels.shape[0], words = -1
    if count == 0 or count % 4:
        return None
    visit_array, start_array = np.empty(count // 2, np.int32), np.empty(count // 2 + 1, np.int32)
    sign_array = np.empty(count // 4, np.int8)
    cdef int32_t[::1] visits = visit_array, starts = start_array
    cdef signed char[::1] signs = sign_array
    cdef int32_t[::1] partner = np.empty(count, np.int32)
    cdef int32_t[::1] table = np.empty(table_size(count), np.int32)
    cdef int64_t seeded
    with nogil:
        seeded = pair_labels(&labels[0], count, &partner[0], &table[0])
        if seeded >= 0:
            words = trace_pd(
                &labels[0], &partner[0], count, &table[0], seeded, &visits[0], &starts[0], &signs[0]
            )
    return None if words < 0 else (visit_array, start_array[:words + 1].copy(), sign_array)
