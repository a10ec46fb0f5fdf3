using System.Runtime.CompilerServices;
using Characterize.Engine.Captures;

namespace Characterize.Engine.Tests.Captures;

/// <summary>
/// Some tests make their pictures with OpenCV. It must be loaded as <see cref="OpenCvReader"/> loads it, or LibRaw
/// crashes on the next raw that holds a JPEG.
/// </summary>
internal static class OpenCvLoading
{
    [ModuleInitializer]
    public static void Prepare() => RuntimeHelpers.RunClassConstructor(typeof(OpenCvReader).TypeHandle);
}
