<?xml version="1.0" encoding="utf-8"?>
<!-- For Android 6 and 7, which have no adaptive icons. -->
<layer-list xmlns:android="http://schemas.android.com/apk/res/android">
    <item>
        <shape android:shape="oval">
            <solid android:color="@color/ground" />
        </shape>
    </item>
    <item android:drawable="@drawable/emblem" />
</layer-list>
