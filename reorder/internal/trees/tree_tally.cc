#include "reorder/internal/trees/tree_tally.h"

#include <utility>

namespace cflobdd::internal::reorder {

Member MemberOf(Placed placed) {
  const TreeNode& node = **placed.tree;
  const Variable middle = node.a ? placed.a().end() : placed.end();
  return {{placed.begin, middle, placed.end()},
          node.shape,
          node.b ? node.b->shape : Fingerprint{}};
}

Fingerprint PoolOf(const Member& member, PieceKind kind) {
  if (kind == PieceKind::kGrouping) return member.shape;
  return Extended(kind == PieceKind::kList ? member.b_shape : Fingerprint{},
                  kind);
}

TreeTally::TreeTally(SpanCosts& costs)
    : costs_(costs),
      pools_(costs.effort().budget()),
      references_(costs.effort().budget()),
      removed_(costs.effort().budget()),
      added_(costs.effort().budget()),
      old_stack_(costs.effort().budget()),
      new_stack_(costs.effort().budget()) {}

bool TreeTally::Change(Tree tree) {
  Compare(tree);
  for (const Member& member : added_) {
    if (!costs_.Alone(member.split)) return false;
  }
  Exchange(removed_, added_);
  last_tree_ = std::exchange(tree_, std::move(tree));
  return true;
}

void TreeTally::Undo() {
  Exchange(added_, removed_);
  tree_ = std::move(last_tree_);
}

void TreeTally::Clear() {
  tree_ = nullptr;
  cost_ = {};
  pools_.Clear();
  references_.Clear();
}

// Walks both trees from left to right, and passes over the subtrees that are in
// both.
void TreeTally::Compare(const Tree& other) {
  const auto open = [](Buffer<Placed>& stack, Buffer<Member>& members) {
    const Placed top = stack.back();
    stack.pop_back();
    members.push_back(MemberOf(top));
    if ((*top.tree)->length == 1) return;
    stack.push_back(top.b());
    stack.push_back(top.a());
  };
  removed_.clear();
  added_.clear();
  if (tree_) old_stack_.push_back({&tree_, 0});
  new_stack_.push_back({&other, 0});
  while (!old_stack_.empty() && !new_stack_.empty()) {
    const TreeNode& before = **old_stack_.back().tree;
    const TreeNode& after = **new_stack_.back().tree;
    if (before.shape == after.shape) {
      old_stack_.pop_back();
      new_stack_.pop_back();
    } else if (before.length >= after.length) {
      open(old_stack_, removed_);
    } else {
      open(new_stack_, added_);
    }
  }
  while (!old_stack_.empty()) open(old_stack_, removed_);
  while (!new_stack_.empty()) open(new_stack_, added_);
}

void TreeTally::Exchange(const Buffer<Member>& removed,
                         const Buffer<Member>& added) {
  costs_.effort().Spend(removed.size() + added.size());
  for (PieceKind kind : costs_.kinds()) {
    for (const Member& member : removed)
      Remove(member.split, kind, PoolOf(member, kind));
    for (const Member& member : added)
      Add(member.split, kind, PoolOf(member, kind));
  }
}

void TreeTally::Add(Split split, PieceKind kind, Fingerprint name) {
  Pool& pool = pools_[name];
  if (pool.members++ == 0) {
    pool.only = split;
    cost_ = cost_ + costs_.Total(split, kind);
    return;
  }
  if (!std::exchange(pool.is_counted, true)) {
    cost_ = cost_ - costs_.Total(pool.only, kind);
    Retain(pool.only, kind, name);
  }
  Retain(split, kind, name);
}

void TreeTally::Retain(Split split, PieceKind kind, Fingerprint name) {
  for (const Piece& piece : costs_.Pieces(split, kind)) {
    if (references_[Extended(name, piece.fingerprint)]++ == 0)
      cost_ = cost_ + piece.cost;
  }
}

void TreeTally::Remove(Split split, PieceKind kind, Fingerprint name) {
  Pool& pool = *pools_.Find(name);
  if (pool.is_counted) {
    for (const Piece& piece : costs_.Pieces(split, kind)) {
      const Fingerprint key = Extended(name, piece.fingerprint);
      if (--*references_.Find(key) > 0) continue;
      references_.Erase(key);
      cost_ = cost_ - piece.cost;
    }
  } else {
    cost_ = cost_ - costs_.Total(split, kind);
  }
  if (--pool.members == 0) pools_.Erase(name);
}

}  // namespace cflobdd::internal::reorder
