# shellcheck shell=bash
# Writes each example of docs/materials.md to $SHARED/MODEL.json, and lists the models.
awk -v to="$SHARED" '
    /^```json/ { text = ""; inside = 1; next }
    inside && /^```/ { inside = 0; split(text, word, "\""); printf "%s", text >(to "/" word[4] ".json") }
    inside { text = text $0 "\n" }' "$ROOT/docs/materials.md"
export MATERIALS=(elastic plastic nonlinear-elastic damage unilateral-damage shear-damage
    plastic-damage plastic-shear-damage)
