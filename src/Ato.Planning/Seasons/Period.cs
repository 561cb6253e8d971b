using Ato.Planning.Customers;

namespace Ato.Planning.Seasons;

/// <summary>Whether a product that has not been withdrawn is on sale in a period.</summary>
internal enum Readiness : byte
{
    /// <summary>It is on sale throughout.</summary>
    Ready,

    /// <summary>It is on sale while its parts last. One of them may run out before more can arrive.</summary>
    AtRisk,

    /// <summary>It cannot sell: it is not launched, a part has not arrived, or no customer comes.</summary>
    Closed,
}

/// <summary>
/// A part of the season in which nothing is launched and nothing arrives. Within it a unit's earnings are a line in time, just as in
/// the paper, whose season is one period. Arrays go by position.
/// </summary>
/// <param name="End">This is infinite for the last period.</param>
/// <param name="HoldingSaved">
/// The holding that one unit escapes because its parts came with the last delivery and not at time 0.
/// </param>
/// <param name="Margins">What a sale earns when all of its parts are bought for it.</param>
/// <param name="BestMargins">The most that the initial margin can be, given that a part may be left over anyway.</param>
internal sealed record Period(
    int Index, double Start, double End, Readiness[] Readiness, double[] HoldingSaved, Margins Margins, double[] BestMargins)
{
    /// <summary>The season's customers, at this period's prices.</summary>
    public required ChoiceModel Customers { get; init; }

    public required double[] Prices { get; init; }

    /// <summary>The index of each position's promotion in the family, or −1 where it has none. It is null if none has one.</summary>
    public int[]? Promotions { get; init; }

    /// <summary>The work in one time unit that the customer orders leave for other sales.</summary>
    public double Capacity { get; init; } = double.PositiveInfinity;

    /// <summary>The products that are <see cref="Readiness.Ready"/>, as bits by position.</summary>
    public ulong[] Ready { get; } = ReadyBits(Readiness);

    public bool IsReady(int position) => Readiness[position] == Seasons.Readiness.Ready;

    public bool IsClosed(int position) => Readiness[position] == Seasons.Readiness.Closed;

    private static ulong[] ReadyBits(Readiness[] readiness)
    {
        ulong[] bits = Bits.None(readiness.Length - 1);
        for (int position = 1; position < readiness.Length; position++)
        {
            Bits.AddIf(readiness[position] == Seasons.Readiness.Ready, bits, position);
        }

        return bits;
    }
}
