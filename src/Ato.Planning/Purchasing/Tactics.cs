namespace Ato.Planning;

/// <summary>Which methods a search under limits takes. Tests lower these numbers to have each on small families.</summary>
/// <param name="LeastCrowd">From this many rationed components on, annealing and a descent come first.</param>
/// <param name="LeastToDescend">With fewer unsettled multipliers, column generation from a parent's is as quick as a descent.</param>
/// <param name="MostToGenerate">With more unsettled multipliers, column generation would take too long.</param>
internal sealed record Tactics(int LeastCrowd = 12, int LeastToDescend = 24, int MostToGenerate = 60)
{
    public bool IsCrowded(Supply supply) => !supply.FitsAProgramme || Enumerable.Range(0, supply.Limited.Length).Count(supply.IsRationed) >= LeastCrowd;
}
