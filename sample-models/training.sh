# What each language's train script starts with. It builds the tool, and goes to that language's folder under artifacts/.
set -euo pipefail
corpora=$(cd "${COMPILED_TAGGER_DATA:?Set it to the folder that holds corpora/}/corpora" && pwd)
models=$(cd "$(dirname "$0")" && pwd)
work=$models/../../artifacts/$(basename "$models")
mkdir -p "$work"
cd "$work"
dotnet build "$models/../../cli" -c Release --verbosity quiet

tool() { dotnet ../bin/CompiledTagger.Tool/release/CompiledTagger.Tool.dll "$@"; }

train_to() { tool train -o "$1" --redact --licence "CC BY-SA 4.0" "${@:2}"; }
