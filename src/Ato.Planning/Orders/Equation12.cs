using System.Runtime.CompilerServices;

namespace Ato.Planning;

/// <summary>
/// The paper's equation 12: each product sells out where the profit rates with and without it cross. An order is kept
/// only if those times are in order and within the duration limits.
/// </summary>
internal readonly struct Equation12(OrderTables tables, double[] maxDurations) : IOrderSolver
{
    /// <summary>Times this close, relatively, count as in order: the first row of the paper's Table 1 is a tie.</summary>
    private const double Rounding = 1e-9;

    private readonly int[] sets = new int[tables.Count + 1];
    private readonly double[] times = [double.PositiveInfinity, .. new double[tables.Count]];
    private readonly double[] profits = new double[tables.Count + 1];

    public double Profit => profits[^1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Place(int depth, int member)
    {
        int set = sets[depth + 1] = sets[depth] | (1 << member);
        Rate with = tables.Rates[set], gain = with - tables.Rates[sets[depth]];

        // Without a difference in holding cost the lines never cross, and the equation has no answer.
        if (Math.Abs(gain.B) <= 1e-13 * with.B)
        {
            return false;
        }

        double time = Math.Abs(gain.A) <= 1e-13 * Math.Abs(with.A) ? 0 : gain.A / gain.B;
        double earliest = tables.Earliest[member], latest = Math.Min(times[depth], maxDurations[member]);
        if (time < earliest * (1 - Rounding) || time > latest * (1 + Rounding))
        {
            return false;
        }

        times[depth + 1] = time = Math.Max(earliest, Math.Min(time, latest));
        profits[depth + 1] = profits[depth] + gain.Over(0, time);
        return true;
    }

    public void CopyTimes(Span<double> times) => this.times.AsSpan(1).CopyTo(times);
}
