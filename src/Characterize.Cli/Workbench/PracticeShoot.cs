using Characterize.Engine.Charts;
using Characterize.Engine.Lighting;
using Characterize.Engine.Rendering;
using Characterize.Engine.Workflows;

namespace Characterize.Cli.Workbench;

/// <summary>A simulated shoot to try the workbench on, with one failed attempt and its reshoot.</summary>
internal static class PracticeShoot
{
    /// <summary>Returns its folder, a new one among the system's temporary files.</summary>
    public static string Make()
    {
        string folder = Directory.CreateTempSubdirectory("characterize-practice-").FullName;
        var scene = new Scene
        {
            Width = 1800,
            Height = 1200,
            Fill = 0.7,
        };

        void Shoot(string name, string light, Scene posed) =>
            new Simulating(Light.Named(light)!, Chart.Load(), posed).Run(Path.Combine(folder, name));

        Shoot("A-1.dng", "A", scene with { Degrees = 2 });
        Shoot("D65-1.dng", "D65", scene with { Degrees = -3, Exposure = 2.2, Seed = 2 });
        Shoot("D65-2.dng", "D65", scene with { Degrees = -3, Seed = 3 });
        return folder;
    }
}
