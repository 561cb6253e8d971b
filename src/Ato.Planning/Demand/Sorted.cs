namespace Ato.Planning.Demand;

/// <summary>Looks times up in ascending arrays that start at 0.</summary>
internal static class Sorted
{
    /// <summary>Returns the index of the last start that is not after the time.</summary>
    public static int LastAtOrBefore(double[] starts, double time) =>
        starts.AsSpan().BinarySearch(time) is var found && found >= 0 ? found : Math.Max(0, ~found - 1);
}
