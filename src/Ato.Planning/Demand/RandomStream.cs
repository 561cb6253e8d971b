using System.Numerics;

namespace Ato.Planning.Demand;

/// <summary>
/// The generator xoshiro256** (Blackman and Vigna, 2021), seeded by SplitMix64. It gives the same numbers as Math.NET's,
/// but keeps its state in an array that the caller owns, so that a season can be stored halfway.
/// </summary>
/// <remarks>Only <see cref="NextDouble"/> is replaced, since that is all that the distributions call.</remarks>
internal sealed class RandomStream(ulong[] state) : Random
{
    /// <summary>The state at which the stream of a seed begins.</summary>
    public static ulong[] Seed(int seed)
    {
        ulong[] state = new ulong[4];
        ulong counter = (ulong)seed;
        for (int k = 0; k < state.Length; k++)
        {
            counter += 0x9E3779B97F4A7C15;
            ulong mixed = (counter ^ (counter >> 30)) * 0xBF58476D1CE4E5B9;
            mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
            state[k] = mixed ^ (mixed >> 31);
        }

        return state;
    }

    public override double NextDouble()
    {
        ulong result = BitOperations.RotateLeft(state[1] * 5, 7) * 9;
        ulong shifted = state[1] << 17;
        state[2] ^= state[0];
        state[3] ^= state[1];
        state[1] ^= state[2];
        state[0] ^= state[3];
        state[2] ^= shifted;
        state[3] = BitOperations.RotateLeft(state[3], 45);

        // The top 53 bits fill a double's mantissa.
        return (result >> 11) * (1.0 / (1UL << 53));
    }

    protected override double Sample() => NextDouble();
}
