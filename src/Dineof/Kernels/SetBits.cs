using System.Numerics;
using System.Runtime.CompilerServices;

namespace Dineof.Kernels;

/// <summary>The numbers of the bits that are set in a segment of whole words, rising. Empty words are passed over at once.</summary>
internal struct SetBits(uint[] words, int start, int length)
{
    private readonly int _last = ((start + length) >> 5) - 1;
    private int _word = (start >> 5) - 1;
    private uint _left;

    public readonly int Current => (_word << 5) + BitOperations.TrailingZeroCount(_left);

    public readonly SetBits GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        // Clears the lowest bit that is set.
        _left &= _left - 1;
        while (_left == 0 && _word < _last)
        {
            _word++;
            _left = words[_word];
        }

        return _left != 0;
    }
}
