// The direct encoding: a clique, if there is one, is vᵢ = a + Kⁱ·d + K⁻ⁱ·c. See docs/encodings.md.
#pragma once

#include "core/eliminate/recipe.h"

// ram x,y: φ  ≡  ∃ a,d,c: (d ≠ 0 ∨ c ≠ 0) ∧ ⟦φ⟧,  for a φ without Ramsey quantifiers.
term_id direct_ramsey(struct store *store, term_id ramsey, struct recipe *recipe);

// ∃ p = (d,a,c), q = (d′,a,c′): the signs agree ∧ ⟦φ⟧(p) ∧ ¬⟦φ⟧(q).
// This holds exactly when φ is not monadically decomposable.
term_id direct_mondec(struct store *store, term_id formula, struct recipe *recipe);
