namespace Ato.Tests;

internal static class Near
{
    /// <summary>Asserts a relative tolerance, which is absolute for values below 1.</summary>
    public static void Equal(double expected, double? actual, double relative = 1e-8) => Assert.True(
        actual is { } value && Math.Abs(expected - value) <= relative * Math.Max(1, Math.Abs(expected)), $"Expected {expected:R}, but found {actual:R}.");

    public static void AtMost(double? value, double? limit, double relative = 1e-9) => Assert.True(
        value <= limit + (relative * Math.Max(1, Math.Abs(limit ?? 0))), $"Expected at most {limit:R}, but found {value:R}.");
}
