// Name resolved small diagrams. docs/mathematics.md says why each way of settling one is a proof.
#pragma once

#include "candidates.h"
#include "code.h"
#include "decomposition.h"
#include "random_moves.h"

namespace knotshadow {

// A prime diagram that could not be settled, with the links that it may show
struct UnidentifiedDiagram {
    std::string code;
    std::vector<Candidate> candidates;

    void draw(SmallDiagram& diagram) const {
        uint16_t places[MOST_CROSSINGS];
        decode(code, diagram, places);
    }
};

// Shared by the threads of one task
struct UnidentifiedList {
    std::mutex lock;
    std::atomic<bool> any{false};
    std::vector<UnidentifiedDiagram> all;
    ByBytes<HandedId> numbers;

    // Needs the faces.
    HandedId number(const SmallDiagram& diagram, std::vector<Candidate> candidates) {
        Code code;
        encode(diagram, true, code);
        std::lock_guard guard(lock);
        const auto [id_in_code, is_new] = numbers.insert(code.view(), 4 * all.size() + 2);
        if (is_new) {
            for (Candidate& link : candidates)
                for (HandedId& id : link.primes) id = code.mirrored ? mirrored(id) : id;
            any = true;
            all.push_back({std::string(code.view()), candidates});
        }
        return id_in_code + code.mirrored;
    }

    // The same diagram, in which component k is called new_numbers[k]
    HandedId renumbered(HandedId id, const uint8_t* new_numbers) {
        std::unique_lock guard(lock);
        const UnidentifiedDiagram known = all[id >> 2];
        guard.unlock();
        SmallDiagram diagram;
        known.draw(diagram);
        diagram.find_faces();
        for (int c = 0; c < diagram.size; ++c)
            for (uint8_t& component : diagram.crossing[c].component)
                component = new_numbers[component];
        return number(diagram, known.candidates) ^ (id & 1);
    }
};

// The distinct decompositions of many diagrams, numbered as they come
struct DecompositionList {
    std::vector<Decomposition> all;
    ByBytes<int32_t> numbers;

    int32_t number(const Decomposition& summands) {
        const auto [index, is_new] = numbers.insert(summands.bytes(), all.size());
        if (is_new) all.push_back(summands);
        return index;
    }
};

// One thread's tools and memory.
class Namer {
  public:
    Catalogue& catalogue;
    DiagramStack stack;
    Bracket bracket;
    CandidateSearch search;
    bool keeps_jones_values = true;  // of links beyond the table
    enum Tools { WALKS = 1, COLOURINGS = 2, ALEXANDER = 4 };
    int tools = WALKS | COLOURINGS | ALEXANDER;  // fewer only in tests, which try each alone
    // A diagram's candidates are the sums that would fit if crossing numbers add. Where a sum of so
    // many crossings must not be overlooked, smaller diagrams are therefore named by moves alone.
    int sought_sum = 0;

    Namer(Catalogue& catalogue, UnidentifiedList& unidentified)
        : catalogue(catalogue),
          bracket(catalogue.a),
          search(catalogue),
          unidentified(unidentified) {}

    // Decompose any resolved diagram, and `collapse` the result if all its `components` are given.
    const Decomposition& name_whole(const SmallDiagram& diagram, ComponentSet components) {
        Scope scope(stack);
        stack.push(diagram);
        shrink(scope);
        latest.clear();
        for (int index = 0; index < scope.count(); ++index) name(scope[index], latest);
        latest.normalise();
        if (components) latest.collapse(components, bracket.loop);
        return latest;
    }

    // Add the summands of a prime small diagram that `shrink` left.
    void name(const SmallDiagram& diagram, Decomposition& summands) {
        const ComponentSet members = diagram.members();
        const int components = __builtin_popcountll(members);
        const bool in_table = diagram.size <= catalogue.complete_size(components);
        Task task{diagram, members, in_table && diagram.size >= sought_sum};
        if (!bracket.prepare(diagram)) return leave_unidentified(task, summands);
        bracket.jones_values(1, &task.jones.own);
        SummandBounds bounds =
            task.small ? SummandBounds() : SummandBounds(diagram, bracket, components);
        bounds.self_crossings = std::max(bounds.self_crossings, sought_sum);
        search.find(task.jones.own, bounds, components, diagram.size, found);
        if (task.small && found.size() == 1 && add_if_placed(found[0], members, summands)) return;
        // A prime alternating diagram that has no curl is a least diagram of a prime link.
        if (!found.empty() && diagram.alternates())
            discard(found, [&](const Candidate& link) {
                return link.pieces > 1 || link.primes.size() != 1 ||
                       catalogue.primes[link.primes[0] >> 2].crossings != diagram.size;
            });
        if (!found.empty() || keeps_jones_values) bracket.jones_values(-1, &task.jones.mirror);
        task.candidates.swap(found);
        if (!settle(task, summands)) leave_unidentified(task, summands);
    }

  private:
    struct Task {
        const SmallDiagram& diagram;
        ComponentSet members;
        bool small;  // the table has every link with a diagram of this size
        JonesPair jones{{0}, {0}};
        std::vector<Candidate> candidates{};
    };
    struct Memory {
        uint32_t summands;
        bool mirrored;
    };

    static constexpr size_t MOST_REMEMBERED = 600000, MOST_VISITED = 200;
    UnidentifiedList& unidentified;
    std::vector<Candidate> found;
    Decomposition latest;
    // What diagrams have turned out to be, where that does not depend on their components' numbers
    ByBytes<Memory> remembered;
    std::vector<Decomposition> decompositions;

    template <class Test>
    static void discard(std::vector<Candidate>& links, Test test) {
        links.erase(std::remove_if(links.begin(), links.end(), test), links.end());
    }

    // A split link's name does not say which components lie in which piece, unless it is an unlink.
    bool add_if_placed(const Candidate& link, ComponentSet members, Decomposition& summands) const {
        if (link.pieces > 1 && !link.primes.empty()) return false;
        for (HandedId id : link.primes)
            summands.push_back({members, catalogue.jones_pair(id), Summand::TABLE, id});
        return true;
    }

    bool by_elimination(const Task& task, Decomposition& summands) const {
        if (task.diagram.size < sought_sum) return false;
        if (task.candidates.empty()) {
            summands.push_back(Summand::beyond(task.members, task.jones));
            return true;
        }
        return task.small && task.candidates.size() == 1 &&
               add_if_placed(task.candidates[0], task.members, summands);
    }

    // A walk can prove that a diagram is a candidate, and an invariant that it is not. After the
    // Alexander polynomial, longer walks and dearer colourings take turns.
    bool settle(Task& task, Decomposition& summands) {
        if (by_elimination(task, summands)) return true;
        Code code;
        encode(task.diagram, false, code);
        if (recall(code, task.members, summands)) return true;
        Wirtinger group(task.diagram);
        if (const auto own = tools & ALEXANDER ? group.alexander() : std::nullopt) {
            discard(task.candidates, [&](const Candidate& link) {
                const int components = __builtin_popcountll(task.members);
                return !(catalogue.alexander(link, components).value_or(*own) == *own);
            });
            if (by_elimination(task, summands)) return true;
        }
        if (is_unidentified(task.diagram)) return false;
        if (remembered.entries.size() > MOST_REMEMBERED) remembered = {}, decompositions.clear();
        Decomposition result;
        Visited visited{{std::string(code.view()), code.mirrored}};
        Random random{hash_of(code.view())};
        uint32_t used_classes = 0;
        struct Round {
            int steps, climb;
            double tries;
        };
        bool settled = false;
        for (Round round :
             {Round{12, 1, 4e3}, {60, 1, 6e4}, {400, 2, 1e6}, {3000, 3, 8e6}, {20000, 4, 0}}) {
            settled =
                tools & WALKS && walk(task, round.steps, round.climb, random, visited, result);
            if (settled) break;
            if (!used_classes) group.improve();
            if (tools & COLOURINGS) eliminate(task, group, round.tries, used_classes);
            if ((settled = by_elimination(task, result))) break;
        }
        if (settled) remember(visited, result, task.members);
        summands.append(result);
        return settled;
    }

    void eliminate(Task& task, const Wirtinger& group, double most_tries, uint32_t& used) {
        for (int index = 0; index < ConjugacyClass::COUNT; ++index) {
            if (task.candidates.size() <= size_t(task.small)) return;
            const ConjugacyClass& images = ConjugacyClass::number(index);
            if (used >> index & 1 || colouring_cost(group, images) > most_tries) continue;
            used |= 1 << index;
            const uint64_t own = colourings(group, images);
            discard(task.candidates, [&](const Candidate& link) {
                return catalogue.count_colourings(link, index).value_or(own) != own;
            });
        }
    }

    using Visited = std::vector<std::pair<std::string, bool>>;

    // Wander among the diagrams of a link, until one is known, smaller, or falls apart.
    bool walk(const Task& task, int steps, int climb, Random& random, Visited& visited,
              Decomposition& result) {
        for (const Candidate& link : task.candidates)
            if (link.pieces == 1 && link.primes.size() == 1 &&
                catalogue.primes[link.primes[0] >> 2].crossings == task.diagram.size)
                remember_table_diagram(link.primes[0]);
        Scope held(stack);
        stack.push(task.diagram).copy_faces(task.diagram);
        Code code;
        encode(task.diagram, false, code);
        if (recall(code, task.members, result)) return true;
        for (int step = 0; step < steps; ++step) {
            Scope next(stack);
            stack.push(held[0]).copy_faces(held[0]);
            if (!move_randomly(next[0], step % 4 == 3 ? climb : 0, random)) continue;
            shrink(next);
            int size = 0;
            for (int index = 0; index < next.count(); ++index) size += next[index].size;
            const bool whole = next.count() == 1 && next[0].members() == task.members;
            if (size < task.diagram.size || (!whole && size == task.diagram.size)) {
                for (int index = 0; index < next.count(); ++index) name(next[index], result);
                result.normalise();
                return true;
            }
            if (!whole || size > task.diagram.size + climb) continue;
            stack.swap(held.bottom, next.bottom);
            encode(held[0], false, code);
            if (recall(code, task.members, result)) return true;
            if (visited.size() < MOST_VISITED) visited.emplace_back(code.view(), code.mirrored);
        }
        return false;
    }

    bool recall(const Code& code, ComponentSet members, Decomposition& summands) {
        const Memory* known = remembered.find(code.view());
        if (!known) return false;
        for (Summand summand : decompositions[known->summands]) {
            summand.members = members;
            if (known->mirrored != code.mirrored)
                summand.jones = summand.jones.mirrored(), summand.id = mirrored(summand.id);
            summands.push_back(summand);
        }
        return true;
    }

    void remember(Visited& visited, const Decomposition& summands, ComponentSet members) {
        for (const Summand& summand : summands)
            if (summand.members != members || summand.kind == Summand::UNIDENTIFIED) return;
        for (auto& [code, mirrored] : visited)
            remembered.insert(code, Memory{uint32_t(decompositions.size()), mirrored});
        decompositions.push_back(summands);
    }

    void remember_table_diagram(HandedId id) {
        Scope scope(stack);
        catalogue.draw(id, stack.push());
        Code code;
        encode(scope[0], false, code);
        if (!remembered.insert(code.view(), Memory{uint32_t(decompositions.size()), code.mirrored})
                 .second)
            return;
        decompositions.emplace_back().push_back({0, catalogue.jones_pair(id), Summand::TABLE, id});
    }

    bool is_unidentified(const SmallDiagram& diagram) {
        if (!unidentified.any) return false;
        Code code;
        encode(diagram, true, code);
        std::lock_guard guard(unidentified.lock);
        return unidentified.numbers.find(code.view());
    }

    void leave_unidentified(const Task& task, Decomposition& summands) {
        const HandedId id = unidentified.number(task.diagram, task.candidates);
        summands.push_back({task.members, task.jones, Summand::UNIDENTIFIED, id});
    }
};

}  // namespace knotshadow
