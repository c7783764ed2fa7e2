<?xml version="1.0" encoding="utf-8"?>
<resources>
    <string name="title">VFC Arcade</string>
    <color name="ground">#04050d</color>

    <style name="Arcade" parent="@android:style/Theme.Material.NoActionBar.Fullscreen">
        <item name="android:windowBackground">@color/ground</item>
    </style>
</resources>
