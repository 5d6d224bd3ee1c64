# Sourced by the other scripts: goes to the project's root and enters its Python environment,
# which is made on first use and again when the requirements change.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
if ! cmp -s scripts/requirements.txt target/venv/requirements.txt; then
    python3 -m venv target/venv
    target/venv/bin/pip install --quiet --requirement scripts/requirements.txt
    cp scripts/requirements.txt target/venv/
fi
source target/venv/bin/activate
