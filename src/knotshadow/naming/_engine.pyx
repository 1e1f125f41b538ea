# distutils: language = c++
# distutils: extra_compile_args = -std=c++17
"""Name small diagrams, and all the resolutions of one, in the C++ of the folder ``include``.

A diagram comes as the arrays of a logged diagram: the mate of each slot, the states and the
components' numbers.
"""

cimport cython
from libc.stdint cimport int8_t, int32_t, int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libcpp cimport bool
from libcpp.vector cimport vector

import numpy as np

cdef extern from "include/engine.h" namespace "knotshadow" nogil:
    enum:
        _MOST_CROSSINGS "knotshadow::MOST_CROSSINGS"
        _MOST_FREE "knotshadow::MOST_FREE"
        _MOST_COMPONENTS_AT_ONCE "knotshadow::MOST_COMPONENTS_AT_ONCE"

    cppclass Crossing:
        int8_t state, bias
        uint8_t component[2]

    cppclass SmallDiagram:
        int size
        uint16_t* mate
        Crossing* crossing
        void load_mates(int, const int32_t*, const int8_t*, const int32_t*)
        void load_gauss(const int32_t*, const int32_t*, int, const int8_t*)

    vector[vector[int]] _shrunk_code "knotshadow::shrunk_code"(SmallDiagram&, int) except +

    cppclass Residue:
        uint64_t value

    cppclass JonesPair:
        Residue own, mirror

    cppclass Summand:
        uint64_t members
        JonesPair jones
        uint32_t kind, id

    cppclass Decomposition:
        size_t size()
        Summand& operator[](size_t)

    cppclass Candidate:
        vector[uint32_t] primes
        int pieces

    cppclass SummandBounds:
        uint64_t determinant
        int largest_sum

    cppclass _Catalogue "knotshadow::Catalogue":
        _Catalogue(uint64_t, int, int, int) except +
        void add(uint64_t, uint64_t, int, int, bool, const uint8_t*) except +

    cppclass CandidateSearch:
        CandidateSearch(_Catalogue&) except +
        void find(Residue, const SummandBounds&, int, int, vector[Candidate]&) except +

    cppclass UnidentifiedDiagram:
        vector[Candidate] candidates
        void draw(SmallDiagram&)

    cppclass UnidentifiedList:
        vector[UnidentifiedDiagram] all

    cppclass DecompositionList:
        vector[Decomposition] all
        int32_t number(const Decomposition&) except +

    cppclass _Namer "knotshadow::Namer":
        int tools, sought_sum
        _Namer(_Catalogue&, UnidentifiedList&) except +
        const Decomposition& name_whole(const SmallDiagram&, uint64_t) except +

    cppclass Subtotal:
        uint64_t count, path
        uint8_t at_once
        double weight, cost

    cppclass Result:
        Decomposition summands
        Subtotal subtotal
        bool negated

    cppclass Odds:
        double chance, cost

    cppclass _Start "knotshadow::Start":
        SmallDiagram diagram
        int components
        bool symmetric, with_components
        void example(uint64_t, int, bool, int8_t*) except +

    struct Options:
        int threads, tools
        bool at_once
        int64_t most_bytes
        size_t most_beyond
        bool mirrors

    cppclass _Engine "knotshadow::Engine":
        UnidentifiedList unidentified
        _Engine(_Catalogue&, const _Start&, vector[Odds], Options) except +
        int64_t bytes_taken()
        int current_layer()
        double layer_progress()
        void work(int) except +
        void next_layer()
        void stop()
        bool is_out_of_memory()
        vector[Result] results() except +

MOST_CROSSINGS, MOST_FREE, MOST_COMPONENTS = _MOST_CROSSINGS, _MOST_FREE, 64
MOST_COMPONENTS_AT_ONCE = _MOST_COMPONENTS_AT_ONCE


cdef tuple _decomposition(Decomposition& summands):
    return tuple([
        (summands[i].members, summands[i].kind, summands[i].id >> 2, summands[i].id & 1 == 1,
         summands[i].jones.own.value, summands[i].jones.mirror.value)
        for i in range(summands.size())
    ])


cdef list _candidates(vector[Candidate]& found):
    return [
        ([(prime >> 2, prime & 1 == 1) for prime in found[i].primes], found[i].pieces)
        for i in range(found.size())
    ]


cdef list _unidentified(UnidentifiedList& unidentified):
    cdef SmallDiagram diagram
    cdef list found = []
    cdef int n
    for i in range(unidentified.all.size()):
        unidentified.all[i].draw(diagram)
        n = diagram.size
        found.append((
            np.array([diagram.mate[slot] for slot in range(4 * n)], np.int32),
            np.array([diagram.crossing[c].state for c in range(n)], np.int8),
            np.array([diagram.crossing[k >> 1].component[k & 1] for k in range(2 * n)], np.int32),
            _candidates(unidentified.all[i].candidates),
        ))
    return found


cdef uint64_t _members(int components) noexcept nogil:
    return ~<uint64_t>0 >> (64 - components) if components else 0


def shrunk_code(const int32_t[::1] visits, const int32_t[::1] starts, const int8_t[::1] signs):
    cdef SmallDiagram diagram
    diagram.load_gauss(&visits[0], &starts[0], starts.shape[0] - 1, &signs[starts[0] // 2])
    return _shrunk_code(diagram, starts.shape[0] - 1)


cdef class Catalogue:
    cdef _Catalogue* table
    cdef CandidateSearch* search  # used only while the GIL is held

    def __cinit__(self, uint64_t a, int complete_knots, int complete_links, int largest_sum):
        self.table = new _Catalogue(a, complete_knots, complete_links, largest_sum)
        self.search = new CandidateSearch(self.table[0])

    def __dealloc__(self):
        del self.search, self.table

    def add(
        self, const uint64_t[:] jones_values, const uint64_t[:] mirror_values,
        const uint8_t[:] crossings, const uint8_t[:] components, const uint8_t[:] chiral,
        const uint8_t[::1] edges
    ):
        cdef Py_ssize_t i, at = 0
        for i in range(jones_values.shape[0]):
            self.table.add(
                jones_values[i], mirror_values[i], crossings[i], components[i], chiral[i],
                &edges[at]
            )
            at += 4 * crossings[i]

    def find(self, uint64_t jones, int components, int size, int largest_sum, determinant=0):
        cdef vector[Candidate] found
        cdef Residue residue
        residue.value = jones
        cdef SummandBounds bounds
        bounds.largest_sum, bounds.determinant = largest_sum, determinant
        self.search.find(residue, bounds, components, size, found)
        return _candidates(found)


cdef class Namer:
    cdef Catalogue catalogue
    cdef _Namer* namer
    cdef UnidentifiedList left
    cdef DecompositionList found

    def __cinit__(self, Catalogue catalogue not None, int tools, int sought_sum=0):
        self.catalogue = catalogue
        self.namer = new _Namer(catalogue.table[0], self.left)
        self.namer.tools, self.namer.sought_sum = tools, sought_sum

    def __dealloc__(self):
        del self.namer

    def name_rows(
        self, const int32_t[::1] mate, const int8_t[:, ::1] states,
        const int32_t[::1] component_numbers, int collapsed_components
    ):
        result = np.empty(states.shape[0], np.int32)
        cdef int32_t[::1] numbers = result
        cdef SmallDiagram diagram
        cdef Py_ssize_t row
        with nogil:
            for row in range(states.shape[0]):
                diagram.load_mates(
                    states.shape[1], &mate[0], &states[row, 0], &component_numbers[0]
                )
                numbers[row] = self.found.number(
                    self.namer.name_whole(diagram, _members(collapsed_components))
                )
        return result

    def name_codes(
        self, const int32_t[::1] visits, const int32_t[::1] starts, const int64_t[:, ::1] words,
        const int8_t[::1] signs
    ):
        result = np.full(words.shape[0], -1, np.int32)
        cdef int32_t[::1] numbers = result
        cdef SmallDiagram diagram
        cdef Py_ssize_t row, first, count
        with nogil:
            for row in range(words.shape[0]):
                first, count = words[row, 0], words[row, 1] - words[row, 0]
                if 0 < count <= 64 and starts[first + count] - starts[first] <= 2 * _MOST_CROSSINGS:
                    diagram.load_gauss(
                        &visits[0], &starts[first], count, &signs[starts[first] // 2]
                    )
                    numbers[row] = self.found.number(self.namer.name_whole(diagram, 0))
        return result

    def decompositions(self):
        return [_decomposition(self.found.all[i]) for i in range(self.found.all.size())]

    def unidentified(self):
        return _unidentified(self.left)


@cython.final
cdef class Start:
    cdef _Start start

    def __init__(
        self, const int32_t[::1] mate, const int8_t[::1] states, const int8_t[::1] biases,
        const int32_t[::1] component_numbers, int components, bint with_components
    ):
        self.start.diagram.load_mates(states.shape[0], &mate[0], &states[0], &component_numbers[0])
        self.start.components, self.start.with_components = components, with_components
        self.start.symmetric = True
        for c in range(states.shape[0]):
            self.start.diagram.crossing[c].bias = biases[c]
            self.start.symmetric &= not states[c] and not biases[c]

    def example(self, uint64_t path, int at_once, bint negated):
        result = np.empty(self.start.diagram.size, np.int8)
        cdef int8_t[::1] states = result
        cdef Crossing* crossing = self.start.diagram.crossing
        cdef int c
        for c in range(states.shape[0]):
            states[c] = crossing[c].state or (-1 if crossing[c].bias < 0 else 1)
        self.start.example(path, at_once, negated, &states[0])
        return result


cdef class Engine:
    cdef Catalogue catalogue
    cdef Start start
    cdef _Engine* engine

    def __cinit__(
        self, Catalogue catalogue not None, Start start not None, chances, costs, **options
    ):
        cdef vector[Odds] odds = vector[Odds](len(chances))
        for i in range(odds.size()):
            odds[i].chance, odds[i].cost = chances[i], costs[i]
        self.catalogue, self.start = catalogue, start
        self.engine = new _Engine(catalogue.table[0], start.start, odds, options)

    def __dealloc__(self):
        del self.engine

    @property
    def layer(self):
        return self.engine.current_layer()

    @property
    def layer_progress(self):
        return self.engine.layer_progress()

    @property
    def bytes_taken(self):
        return self.engine.bytes_taken()

    @property
    def out_of_memory(self):
        return self.engine.is_out_of_memory()

    def work(self, int thread):
        with nogil:
            self.engine.work(thread)

    def next_layer(self):
        self.engine.next_layer()

    def stop(self):
        self.engine.stop()

    def results(self):
        cdef vector[Result] found = self.engine.results()
        return [
            (_decomposition(found[i].summands), found[i].subtotal.count, found[i].subtotal.weight,
             found[i].subtotal.cost,
             (found[i].subtotal.path, found[i].subtotal.at_once, found[i].negated))
            for i in range(found.size())
        ]

    def unidentified(self):
        return _unidentified(self.engine.unidentified)
