using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Characterize.Engine.Files;

/// <summary>On Linux, .NET takes its cryptography from OpenSSL, and aborts the process where that is missing.</summary>
internal static class SystemCryptography
{
    /// <summary>The versions that .NET looks for.</summary>
    private static readonly string[] OpenSslNames = ["libssl.so.3", "libssl.so.1.1"];

    public static bool IsPresent { get; } =
        !OperatingSystem.IsLinux() || OpenSslNames.Any(name => NativeLibrary.TryLoad(name, out _));

    /// <summary>Fit for a secret.</summary>
    public static byte[] RandomBytes(int count)
    {
        if (IsPresent)
            return RandomNumberGenerator.GetBytes(count);

        var bytes = new byte[count];
        using FileStream kernel = File.OpenRead("/dev/urandom");
        kernel.ReadExactly(bytes);
        return bytes;
    }
}
