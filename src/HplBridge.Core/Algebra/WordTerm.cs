using HplBridge.Numerics;

namespace HplBridge.Algebra;

/// <summary>A word with a coefficient.</summary>
internal readonly record struct WordTerm(Word Word, Rational Coefficient);
