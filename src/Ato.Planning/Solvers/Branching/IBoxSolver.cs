namespace Ato.Planning.Solvers.Branching;

/// <summary>Bounds boxes and finds plans in them, on one thread. A box is a node of the search: a range for each sell-out time.</summary>
internal interface IBoxSolver
{
    /// <summary>The bound so far of the box in hand, for showing progress. Any thread may read it.</summary>
    double BoundSoFar => double.PositiveInfinity;

    /// <param name="warmStart">What the solver of the box's parent passed on, if anything. It only saves time, and is never stored.</param>
    BoxResult Solve(Node box, object? warmStart);

    /// <summary>
    /// Is called when the slice ends within a box. It gives the incumbent any plans so far, and returns the bound so far.
    /// </summary>
    double Interrupt();
}

/// <summary>What came of solving a box.</summary>
/// <param name="Bound">No plan in the box earns more. It is −∞ when the box holds no plan.</param>
/// <param name="Children">
/// One branching decision for each child. There are none if the box is closed, and this is null if it is unfinished.
/// </param>
/// <remarks>Closing a box is always safe, since the search keeps the highest bound that it has closed and reports no lower one.</remarks>
internal sealed record BoxResult(double Bound, BranchingDecision[]? Children, object? WarmStart = null)
{
    public static BoxResult Infeasible { get; } = Closed(double.NegativeInfinity);

    public static BoxResult Closed(double bound) => new(bound, []);

    public static BoxResult Unfinished(double bound) => new(bound, null);
}
