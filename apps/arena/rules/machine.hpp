// A hierarchical state machine, run from a table with one row for each state.
#pragma once

#include <utility>

#include "rules/game.hpp"

namespace arena {

template <class Actor>
struct StateRow {
  using State = decltype(Actor::state);
  using Next = std::optional<State>;

  Next parent;
  void (*enter)(Game&, Actor&) = nullptr;
  Next (*update)(Game&, Actor&) = nullptr;  // Returns the state to change to, if any.
};

template <class Actor>
struct Machine {
  using State = decltype(Actor::state);

  Table<State, StateRow<Actor>> rows;

  bool is_within(State state, State ancestor) const {
    return state == ancestor || (rows[state].parent && is_within(*rows[state].parent, ancestor));
  }

  // Enters `next`, after those of its ancestors that the actor is not in already.
  void change(Game& game, Actor& actor, State next) const {
    const State last = std::exchange(actor.state, next);
    actor.clock = {};
    actor.move.reset();
    actor.struck.clear();
    enter(game, actor, next, last);
  }

  // Ancestors go first, so a rule for a whole group overrides those of its states.
  void update(Game& game, Actor& actor) const {
    ++actor.clock.steps;
    if (const auto next = decide(game, actor, actor.state)) change(game, actor, *next);
  }

 private:
  void enter(Game& game, Actor& actor, State state, State last) const {
    const StateRow<Actor>& row = rows[state];
    if (row.parent && !is_within(last, *row.parent)) enter(game, actor, *row.parent, last);
    if (row.enter) row.enter(game, actor);
  }

  std::optional<State> decide(Game& game, Actor& actor, State state) const {
    const StateRow<Actor>& row = rows[state];
    if (row.parent)
      if (const auto next = decide(game, actor, *row.parent)) return next;
    return row.update ? row.update(game, actor) : std::nullopt;
  }
};

}  // namespace arena
