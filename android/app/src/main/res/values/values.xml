<?xml version="1.0" encoding="utf-8"?>
<resources>
    <string name="title">VFC Arcade</string>
    <string name="hosting">Hosting a match</string>
    <string name="hosting_advice">Tap to return. Leave the match to stop hosting.</string>
    <color name="ground">#04050d</color>

    <style name="Arcade" parent="@android:style/Theme.Material.NoActionBar.Fullscreen">
        <item name="android:windowBackground">@color/ground</item>
    </style>
</resources>
