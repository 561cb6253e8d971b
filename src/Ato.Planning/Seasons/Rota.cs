namespace Ato.Planning.Seasons;

/// <summary>A fraction of some stretch's customers, and the offered products that they do not find on sale.</summary>
/// <param name="HeldBack">Those products' positions, in ascending order.</param>
internal sealed record Turn(double Fraction, int[] HeldBack)
{
    public bool Holds(int position) => Array.BinarySearch(HeldBack, position) >= 0;
}

/// <summary>A stretch in which products are held back. Its turns share its customers, so that sales are even throughout.</summary>
internal sealed record Rationing(double Start, double End, Turn[] Turns)
{
    /// <summary>Returns the fraction of the time for which a product is held back.</summary>
    public double HeldFraction(int position) => Turns.Sum(turn => turn.Holds(position) ? turn.Fraction : 0);
}

/// <summary>Looks up a plan's rationings, which are in order of time and do not overlap.</summary>
internal static class Rota
{
    private static readonly Turn[] NoneHeld = [new(Fraction: 1, HeldBack: [])];

    /// <summary>Returns the turns that hold from a time on, with when they began and when they end.</summary>
    public static Rationing At(Rationing[] rota, double time)
    {
        double start = 0;
        foreach (var rationing in rota)
        {
            if (time < rationing.End)
            {
                return time >= rationing.Start ? rationing : new Rationing(start, rationing.Start, NoneHeld);
            }

            start = rationing.End;
        }

        return new Rationing(start, double.PositiveInfinity, NoneHeld);
    }
}
