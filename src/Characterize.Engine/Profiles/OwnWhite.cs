using Characterize.Engine.Results;

namespace Characterize.Engine.Profiles;

/// <summary>The light of a capture, as the maker's matrices read it from a grey.</summary>
/// <param name="White">The light's colour.</param>
/// <param name="MiredsBeyond">How far that lies outside the lights that the matrices were made for.</param>
/// <param name="IsFromTable">Whether the matrix is LibRaw's for the model, and not the file's own.</param>
internal sealed record OwnWhite(WhitePoint White, double MiredsBeyond, bool IsFromTable);
