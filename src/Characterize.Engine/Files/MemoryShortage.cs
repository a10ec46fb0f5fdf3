using System.ComponentModel;
using System.Runtime.InteropServices;

namespace Characterize.Engine.Files;

/// <summary>Tells running short of memory from other failures, many of which it passes for.</summary>
internal static unsafe class MemoryShortage
{
    /// <summary>ENOMEM, on Linux and macOS.</summary>
    public const int ErrorNumber = 12;

    /// <summary>Windows' ERROR_NOT_ENOUGH_MEMORY, ERROR_OUTOFMEMORY and ERROR_COMMITMENT_LIMIT.</summary>
    private static readonly int[] WindowsErrors = [8, 14, 1455];

    /// <summary>In bytes. A judgement: more than Skia needs to load, or to write a report.</summary>
    public const int SkiaBytes = 40 << 20;

    /// <summary>In bytes. A judgement: more than OpenCV, the largest library, maps with all that it loads.</summary>
    private const int AmpleBytes = 400 << 20;

    /// <summary>
    /// Whether so little is left that it explains a library that does not load, or a crash in one. Neither says why.
    /// </summary>
    public static bool IsLikely => !HasRoomFor(AmpleBytes);

    public static InsufficientMemoryException Error() => new();

    /// <summary>
    /// Whether this is the cause of a failure, however deep it is wrapped. A thread's start fails so too.
    /// </summary>
    public static bool Caused(Exception? error) =>
        error switch
        {
            null => false,
            OutOfMemoryException => true,
            Win32Exception refusal when IsShortage(refusal.NativeErrorCode) => true,
            IOException refusal when IsShortage(refusal.HResult) => true,
            // zlib's failure has no public type.
            IOException when error.Message.Contains("sufficient memory", StringComparison.Ordinal) => true,
            DllNotFoundException => IsLikely,
            AggregateException several => several.InnerExceptions.Any(Caused),
            _ => Caused(error.InnerException),
        };

    /// <summary>Native code that is refused memory tends to fail in ways that don't say so.</summary>
    public static bool Explains(Exception unforeseen) =>
        Caused(unforeseen)
        || (unforeseen is not (InputException or IOException or UnauthorizedAccessException) && IsLikely);

    /// <summary>
    /// Call it before native code that would crash, or leave something out in silence, for want of memory.
    /// </summary>
    public static void RequireRoomFor(int bytes)
    {
        if (!HasRoomFor(bytes))
            throw Error();
    }

    /// <summary>An HRESULT holds Windows' error in its low half.</summary>
    private static bool IsShortage(int code) =>
        OperatingSystem.IsWindows() ? WindowsErrors.Contains((ushort)code) : code == ErrorNumber;

    /// <summary>The memory is not touched, so asking costs only a system call.</summary>
    private static bool HasRoomFor(int bytes)
    {
        try
        {
            NativeMemory.Free(NativeMemory.Alloc((nuint)bytes));
            return true;
        }
        catch (OutOfMemoryException)
        {
            return false;
        }
    }
}
