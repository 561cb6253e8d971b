#if PRECOMPILED
global using MethodImplOptions = Ato.Planning.Precompiled;

using Options = System.Runtime.CompilerServices.MethodImplOptions;

namespace Ato.Planning;

/// <summary>
/// Stands in for <see cref="Options"/> in a ReadyToRun build. Kernels ask for aggressive optimization so that they never run as
/// unoptimised code. ReadyToRun skips every method that asks for it, and its own code is optimised, so here the request is dropped.
/// </summary>
internal static class Precompiled
{
    public const Options AggressiveOptimization = 0;
    public const Options AggressiveInlining = Options.AggressiveInlining;
    public const Options NoInlining = Options.NoInlining;
}
#endif
