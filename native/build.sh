#!/bin/sh
# Builds the wrapper that lets Math.NET run on OpenBLAS. Dineof uses it when it lies beside the program.
# Needs a C compiler and OpenBLAS; on Debian: apt-get install gcc libc6-dev libopenblas-dev
set -eu
folder=${1:?usage: native/build.sh OUTPUT_FOLDER}
mkdir -p "$folder"
"${CC:-cc}" -O2 -Wall -Wextra -shared -fPIC -o "$folder/libMathNetNumericsOpenBLAS.so" "$(dirname "$0")/mathnet_openblas.c" -lopenblas
