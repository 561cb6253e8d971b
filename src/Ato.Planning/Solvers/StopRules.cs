namespace Ato.Planning.Solvers;

/// <summary>
/// A plan as a shop would run it. A product is withdrawn at its deadline, or sooner when the use of one of its limited
/// components reaches that component's use limit. Unlike a sell-out time, that still fits the stock when another time moves.
/// </summary>
/// <param name="Deadlines">The latest time of each product, by position.</param>
/// <param name="UseLimits">The most that may be used of each limited component.</param>
/// <param name="Turns">The rank of each product among its twins. The lowest is sold first.</param>
internal sealed record StopRules(double[] Deadlines, double[] UseLimits, double[] Turns)
{
    public StopRules Copy() => new([.. Deadlines], [.. UseLimits], [.. Turns]);

    public void CopyTo(StopRules other)
    {
        Deadlines.CopyTo(other.Deadlines, 0);
        UseLimits.CopyTo(other.UseLimits, 0);
        Turns.CopyTo(other.Turns, 0);
    }
}
