using System.ComponentModel;
using System.Diagnostics;

namespace Characterize.Cli.Workbench;

/// <summary>The user's own web browser.</summary>
internal static class Browser
{
    public static bool TryOpen(string address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
            return true;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
